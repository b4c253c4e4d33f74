package lessons

// Complete does nothing.
//
// Deprecated: every course is read whole.
func (s *Session) Complete() {}
