// Package contexttest lets a test cancel work at each point where the work checks
// its context, with no help from a clock.
package contexttest

import "context"

// A Context is cancelled once Err has been called Left times. It is for one
// goroutine.
type Context struct {
	context.Context
	Left int
}

// CancelAfter returns a context whose first n calls of Err return nil.
func CancelAfter(n int) *Context { return &Context{context.Background(), n} }

// Err counts the call, and reports cancellation if none were left.
func (c *Context) Err() error {
	if c.Left--; c.Left < 0 {
		return context.Canceled
	}
	return nil
}
