module github.com/demerit/demerit/benchmarks/iscc

go 1.23.0

require github.com/demerit/demerit v0.0.0

require (
	golang.org/x/exp v0.0.0-20250305212735-054e65f0b394 // indirect
	golang.org/x/sync v0.16.0 // indirect
)

replace github.com/demerit/demerit => ../..
