# Visits every node of any maze with two pebbles, and halts holding both.
#
# A maze is finite: obstacles lie all around it. The procedures are in @rows.
#
#   wedgelab run @maze --map maze.txt --start 1,1
#   wedgelab check @maze --mazes 12

load("@rows", "search_maze")

def main():  # not in the paper: the result of Blum and Kozen that it builds on
    assume(wedge.kind == "free" or wedge.kind == "walled" and wedge.small, "a wall that runs between two nodes of a maze is no obstacle")
    assume(carried() >= 2, "no automaton searches every maze with fewer than two pebbles, so this needs --pebbles 2")
    search_maze()
