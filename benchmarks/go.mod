module github.com/wtc/wtc/benchmarks

go 1.26.0
