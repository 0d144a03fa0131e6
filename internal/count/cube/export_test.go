package cube

// GeneralSum serves moments_test.go, which is outside the package since it imports moments.
var GeneralSum = generalSum
