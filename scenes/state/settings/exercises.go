package settings

import "slices"

// mostAttempts is how many exercises' moves are kept, which are the latest.
const mostAttempts = 40

// Exercises are those that the user has begun, the latest first. They never change once they are in the settings, and may be nil.
type Exercises []Attempt

// Attempt is the user's moves on one input.
type Attempt struct {
	Topic    string `json:"topic"`
	Homework bool   `json:"homework,omitempty"`
	Student  string `json:"student"`
	Moves    string `json:"moves"`
	HandedIn bool   `json:"handed_in,omitempty"`
	Slips    int    `json:"slips,omitempty"`
	Shown    int    `json:"shown,omitempty"`
}

// Latest finds the latest attempt that passes a test.
func (e *Exercises) Latest(test func(Attempt) bool) (Attempt, bool) {
	if e != nil {
		if k := slices.IndexFunc(*e, test); k >= 0 {
			return (*e)[k], true
		}
	}
	return Attempt{}, false
}

// With puts an attempt first, in place of the one on the same input. Only the latest practice of each topic is kept.
func (e *Exercises) With(a Attempt) *Exercises {
	all := Exercises{a}
	if e != nil {
		all = append(all, slices.DeleteFunc(slices.Clone(*e), func(old Attempt) bool {
			return old.Topic == a.Topic && old.Homework == a.Homework && (old.Student == a.Student || !a.Homework)
		})...)
	}
	return new(all[:min(len(all), mostAttempts)])
}
