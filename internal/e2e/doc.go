// Package e2e tests the real window, on a virtual display. It has no code of its own.
package e2e
