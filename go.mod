module wedgelab

go 1.26.8

require go.starlark.net v0.0.0-20261021141710-4f4267fb140d // indirect
