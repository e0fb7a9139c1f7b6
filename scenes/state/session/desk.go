package session

// Desk is a lesson that is being written, and the stop of it that is being typed. The zero value is none.
type Desk struct {
	Lesson string
	Stop   int
}
