// Package shard spreads the derivation of a moment over many runs or machines
// that share a directory.
//
// A moment is a sum, so [moments.Shard] can split it into parts that add up to it.
// [Split.Derive] works out one part and stores it in a file, and [Split.Merge] adds up
// the files and checks the sum. The package schedules nothing: a loop, a job array or a person calls
// Derive once for each part, in any order.
//
// A file appears whole or not at all, so a run that is killed loses only the
// part that it was working on, and a rerun skips the parts that are there. Each
// file carries a format version, its place in the split and a checksum. The
// page on [formats] describes it, and that on [clusters] has a script for Slurm.
//
// # Limits
//
// The order is at most 8, a split has at most 2²⁰ parts, and a file is at most
// 64 MiB.
//
// [formats]: https://github.com/demerit/demerit/blob/main/docs/formats.md#shard-files
// [clusters]: https://github.com/demerit/demerit/blob/main/docs/cluster.md
package shard
