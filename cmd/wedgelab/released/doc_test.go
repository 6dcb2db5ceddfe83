// Package released holds one client for each release, which uses every name that the release exported, with its type.
// The test is that they compile. They stand under cmd so that, like a user's program, they can import nothing internal.
//
// See testdata/generate for how to add a release.
package released
