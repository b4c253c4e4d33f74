package point

import (
	"testing"

	"depthtutor/vkcore/state"
)

func TestTheMarkedEntriesAreThoseThatTheDefineChanges(t *testing.T) {
	s := state.Defaults()
	with := MatrixRows(s.Projection(1))
	s.ZeroToOne = false
	without := MatrixRows(s.Projection(1))
	for row := range 4 {
		for column := range 4 {
			if differs := with[row][column] != without[row][column]; differs != DependsOnDefine(s, column, row) {
				t.Errorf("row %d, column %d: %s and %s", row, column, with[row][column], without[row][column])
			}
		}
	}
	if with[2] != [4]string{"0", "0", "-1.010", "-0.101"} || with[3] != [4]string{"0", "0", "-1", "0"} || Number(-1e-9, 3) != "0.000" {
		t.Error(with)
	}
}
