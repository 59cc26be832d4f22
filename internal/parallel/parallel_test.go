package parallel

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestStepsRunInOrder(t *testing.T) {
	var order []int
	err := For(t.Context(), 8, 500, func(task Task) error {
		return task.InOrder(func() error {
			order = append(order, task.Index)
			return nil
		})
	})
	if err != nil || len(order) != 500 || !slices.IsSorted(order) {
		t.Errorf("got %v, %v", order, err)
	}
}

func TestFailureReleasesWaitingTasks(t *testing.T) {
	failure, steps := errors.New("failure"), 0
	err := For(t.Context(), 8, 500, func(task Task) error {
		if task.Index == 20 {
			return failure
		}
		return task.InOrder(func() error {
			steps++
			return nil
		})
	})
	if !errors.Is(err, failure) || steps > 20 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestCancelStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ran := 0
	err := For(ctx, 1, 10, func(Task) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("got %v after %d tasks", err, ran)
	}
}
