package check

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func jsonOf[T any](t *testing.T, report T) string {
	t.Helper()
	text, err := json.Marshal(report)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// briefly makes a check that ends soon after a failure, and proves only what is easy.
func briefly(t *testing.T, script, flags string) *Report {
	t.Helper()
	r := request(t, script, flags)
	r.afterFailure, r.Effort = 100_000, lightEffort
	return &mustRun(t, r).Report
}

// shards runs the shards of a check, and gives their reports as they are read back, last first.
func shards(t *testing.T, script, flags string, n int) []Part {
	t.Helper()
	var parts []Part
	for i := n; i >= 1; i-- {
		p := Part{fmt.Sprint(i, ".json"), new(Report)}
		err := json.Unmarshal([]byte(jsonOf(t, briefly(t, script, fmt.Sprintf("%s --shard %d/%d", flags, i, n)))), p.Report)
		if err != nil {
			t.Fatal(err)
		}
		parts = append(parts, p)
	}
	return parts
}

// haltsFarOut fails only where it starts far from the wall.
const haltsFarOut = `load("@acute-walled", "explore_north", "explore_south")
load("@moves", "advance")
if advance(S, 4) < 4:
    explore_south()
    explore_north()
`

func TestMergeGivesTheReportOfOneMachine(t *testing.T) {
	slow(t)
	const quarter = "--kind walled --h1 NW --h2 NE --radius 4 "
	for name, c := range map[string]struct {
		script, flags string
		want          func(*Report) bool
	}{
		"pass":        {"@acute-walled", "--kind walled --radius 4 --cases 60", func(r *Report) bool { return r.Verdict == Pass && r.Skipped > 0 }},
		"ratios":      {"@expand-triangle", "--kind free --pebbles 3 --radius 4 --cases 12", func(r *Report) bool { return r.Reference.Ratio.Best < r.Reference.Ratio.Worst }},
		"one case":    {"@reference", "--kind free --h1 N --h2 E --radius 4", func(r *Report) bool { return r.Reference.Walks != nil }},
		"late":        {haltsFarOut, quarter + "--cases 30", func(r *Report) bool { return r.Failed > 0 && r.Failed < r.Cases }},
		"cut short":   {haltsFarOut, quarter + "--cases 200", func(r *Report) bool { return r.Failed > 0 && r.Untried > 0 }},
		"undecided":   {"@reference", quarter + "--cases 20 --max-states 3", func(r *Report) bool { return r.Verdict != Pass }},
		"all skipped": {"@expand-triangle", quarter + "--cases 20", func(r *Report) bool { return r.Verdict == Fail && r.Cases == 0 }},
		"declined":    {"@expand-triangle", quarter + "--cases 20 --no-skip", func(r *Report) bool { return r.Counterexample.Reason == "declined" }},
		"proved":      {"@acute-walled", quarter + "--cases 20", func(r *Report) bool { return r.Proved }},
		"ranges":      {"@acute-walled", "--kind walled --h1 NW..-20deg --h2 30deg --radius 4 --cases 20", func(r *Report) bool { return r.Proved && *r.ProvedShare == 1 }},
		"refuted":     {skipsRows, quarter + "--cases 20", func(r *Report) bool { return r.Counterexample.Reason == NeverVisits && r.Failed == 1 }},
		"runs away":   {"def deeper(): deeper()\ndeeper()\n", quarter + "--cases 20", func(r *Report) bool { return r.Cases == 1 && r.Untried > 0 }},
		"obstacles":   {"@acute-walled", quarter + "--cases 20 --obstacles 2 --steps 5000 --origin 0,0 --start 0,3", func(r *Report) bool { return r.Obstacles.Cases > 0 }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			whole := briefly(t, c.script, c.flags)
			if !c.want(whole) {
				t.Errorf("the check is not of this sort: %s", jsonOf(t, whole))
			}
			merged, err := Merge(context.Background(), shards(t, c.script, c.flags, 3))
			if err != nil || jsonOf(t, merged) != jsonOf(t, whole) {
				t.Errorf("merged (%v):\n%s\non one machine:\n%s", err, jsonOf(t, merged), jsonOf(t, whole))
			}
		})
	}
}

func TestMergeRefusesOtherShards(t *testing.T) {
	const script, flags = "take(N)\n", "--kind walled --h1 NW --h2 NE --cases 9"
	good := shards(t, script, flags, 3)
	with := func(last Part) []Part { return append(slices.Clone(good[:2]), last) }
	changed := func(change func(*Report)) []Part {
		last := shards(t, script, flags, 3)[2]
		change(last.Report)
		return with(last)
	}
	for want, parts := range map[string][]Part{
		"shard 1/3 is missing":         good[:2],
		"missing: 1/3, 2/3":            good[:1],
		"2/3 is given twice":           with(good[1]),
		"--seed 2":                     with(shards(t, script, flags+" --seed 2", 3)[2]),
		"was changed":                  with(shards(t, "take(N, 2)\n", flags, 3)[2]),
		"one of 2 shards":              with(shards(t, script, flags, 2)[1]),
		"not the report of a shard":    with(Part{"whole.json", &checked(t, script, flags).Report}),
		"was interrupted":              changed(func(r *Report) { r.Interrupted = true }),
		"made by wedgelab v9":          changed(func(r *Report) { r.Shard.Whole.Build = "v9" }),
		"damaged: unexpected":          changed(func(r *Report) { r.Shard.Entries = r.Shard.Entries[:12] }),
		"do not hold the 9 cases":      changed(func(r *Report) { r.Shard.Entries = newEntryLog().close() }),
		"there is no counterexample":   changed(func(r *Report) { r.Counterexample = nil }),
		"damaged: there is no shard 4": changed(func(r *Report) { r.Shard.Index = 4 }),
	} {
		_, err := Merge(context.Background(), parts)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
