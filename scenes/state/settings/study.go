package settings

import "slices"

// mostLessons is how many lessons' progress is kept, which is that of the latest.
const mostLessons = 60

// Study is what the user has done in the lessons. It never changes once it is in the settings, and may be nil.
type Study struct {
	Lessons []Progress `json:"lessons"`
	// Exploring is the lesson that they left to explore its run, until they come back.
	Exploring string `json:"exploring,omitempty"`
}

// Progress is the user's place in one lesson.
type Progress struct {
	Lesson string `json:"lesson"`
	// Stop counts from 0.
	Stop     int  `json:"stop"`
	Finished bool `json:"finished,omitempty"`
}

// Of is the progress in a lesson, which need not have been begun.
func (s *Study) Of(lesson string) Progress {
	if s != nil {
		if i := slices.IndexFunc(s.Lessons, func(p Progress) bool { return p.Lesson == lesson }); i >= 0 {
			return s.Lessons[i]
		}
	}
	return Progress{Lesson: lesson}
}

// With is a new study, in which p is the latest progress.
func (s *Study) With(p Progress) *Study {
	var all []Progress
	if s != nil {
		all = slices.DeleteFunc(slices.Clone(s.Lessons), func(old Progress) bool { return old.Lesson == p.Lesson })
	}
	return &Study{Lessons: append(all[max(0, len(all)+1-mostLessons):], p)}
}
