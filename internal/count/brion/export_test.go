package brion

// The thresholds that section_test.go forces. It is outside the package, since it takes its cones
// from package lattice.
var RootLimit, MinSections = &rootLimit, &minSections
