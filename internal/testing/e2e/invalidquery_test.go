package e2e_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/wtc/wtc"
)

// errorOfCall calls a method, runs through any iterator that it returns, and returns the error.
func errorOfCall(method reflect.Value, arguments []reflect.Value) (err error) {
	results := method.Call(arguments)
	last := results[len(results)-1]
	if last.Kind() == reflect.Func {
		for _, last = range last.Seq2() {
			if !last.IsNil() {
				break
			}
		}
	}
	err, _ = last.Interface().(error)
	return err
}

func TestEveryMethodRefusesAnInvalidQuery(t *testing.T) {
	t.Parallel()
	a := archiveOf(t, wtc.WriteOptions{}, "the sea", "the sky")
	invalid := []wtc.Query{
		{Within: "nonsense"}, {Within: "tag:a b"}, {Syntax: 9}, {Scan: 9}, {Errors: -1}, {WordErrors: -1}, {Slop: -1},
		{Costs: wtc.Costs{Insert: -1}}, {Globs: []string{"["}},
	}
	tried := 0
	for method, call := range reflect.ValueOf(a).Methods() {
		with := func(q wtc.Query) (arguments []reflect.Value, takesQuery bool) {
			for parameter := range call.Type().Ins() {
				argument := reflect.New(parameter).Elem()
				switch target := argument.Addr().Interface().(type) {
				case *context.Context:
					arguments = append(arguments, reflect.ValueOf(background))
				case *wtc.Query, *[]wtc.Query: // the latter is the variadic parameter of Passage
					arguments, takesQuery = append(arguments, reflect.ValueOf(q)), true
				case *int, *int64:
					arguments = append(arguments, reflect.ValueOf(1).Convert(parameter))
				case *wtc.CollocateOptions:
					target.Near = &wtc.Query{Text: "sea"}
					arguments = append(arguments, argument)
				default:
					if !call.Type().IsVariadic() || len(arguments) < call.Type().NumIn()-1 {
						arguments = append(arguments, argument)
					}
				}
			}
			return arguments, takesQuery
		}
		valid, takesQuery := with(wtc.Query{Text: "sea", Globs: []string{docName(0)}})
		if !takesQuery {
			continue
		} else if err := errorOfCall(call, valid); err != nil {
			t.Errorf("%s refuses a valid query: %v", method.Name, err)
		}
		tried++
		for _, q := range invalid {
			for _, q.Text = range []string{"", "sea"} {
				if arguments, _ := with(q); errorOfCall(call, arguments) == nil {
					t.Errorf("%s accepts %+v", method.Name, q)
				}
			}
		}
	}
	if tried < 19 {
		t.Errorf("only %d methods were tried", tried)
	}
}
