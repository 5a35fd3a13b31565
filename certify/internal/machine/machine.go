// Package machine finds out how much memory this process can have.
package machine

// DefaultLimit returns most of the memory that the machine, or the container in it, can give. It is 0 if unknown.
func DefaultLimit() int64 { return available() / 10 * 8 }
