package prover

// This file proves a claim for every real pair of directions in two ranges. It cuts the pairs
// into boxes on each of which the script gives one automaton, and proves each box by zones.

import (
	"cmp"
	"container/heap"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"

	"wedgelab/engine/automaton"
	"wedgelab/engine/certificate"
	"wedgelab/engine/exact"
	"wedgelab/engine/grid"
	"wedgelab/engine/internal/kernel"
	"wedgelab/engine/internal/mealy"
	"wedgelab/engine/internal/zone"
	"wedgelab/engine/internal/zonecheck"
	"wedgelab/engine/internal/zonesearch"
	"wedgelab/engine/verifier"
	"wedgelab/engine/wedge"
)

// A RangeRequest is a claim that some automata explore all the wedges of one kind with their directions in two arcs.
type RangeRequest struct {
	Kind wedge.Kind
	// An arc of nil stands for all directions. Only the share that is proved is then found, for one Size.
	H1, H2 *exact.Arc
	Size   string       // "small" or "large"
	Origin *wedge.Point // nil for every origin
	Start  *grid.Node   // nil for every start
	// Build returns the automaton for a shape, or else why there is none. It must learn
	// of the directions only through package exact, which records what it asks.
	Build func(wedge.Shape) (m *automaton.Mealy, whyNot string, err error)
	// Refute, if it is set, is offered each shape that seems to fail. It ends the search by reporting that it does.
	Refute func(wedge.Shape) (fails bool, work int64, err error)
	// Effort multiplies the work that may be spent. 0 means 1, which is up to half a minute.
	Effort float64
	// OnProgress, if it is set, hears the share that is proved and the part of the work that is spent.
	OnProgress func(share, spent float64)
}

// A Piece is a box of directions with one automaton and one verdict.
type Piece struct {
	H1, H2  exact.Arc
	Verdict Verdict
	// Automaton is nil if there is none, or if the search did not come to it.
	Automaton *automaton.Mealy
	// Why is set with Undecided.
	Why string
}

// A RangeResult is a verdict on two ranges. Each piece that explores has been verified.
type RangeResult struct {
	Verdict Verdict
	Pieces  []Piece
	// Share is the part of the pairs that is proved, measured in degrees.
	Share float64
	// Certificate and Theorem are set with Explores.
	Certificate *certificate.Certificate
	Theorem     *verifier.Theorem
	// Work is what the search spent, in the units of verifier.Work, and Effort the same as a request counts it.
	Work   int64
	Effort float64
}

// enoughShare ends a search for a share. What is left then is pairs near to parallel, which never run out.
const enoughShare = 0.99

// rangesWork is how many times the work of a search by paths one over ranges may spend.
const rangesWork = 12

// An attempt is one search by zones, which may serve several boxes.
type attempt struct {
	problem zonesearch.Problem
	result  zonesearch.Result
	err     error
	proof   int // its number, once it is verified
}

type ranger struct {
	RangeRequest
	ctx   context.Context
	root  *box
	open  boxes
	count int
	// fixed tells which of the two is one direction, and shareOnly that one is open.
	fixed     [2]bool
	shareOnly bool
	// cells has the automata that were built, by the octants of their directions.
	cells    map[[2]int][]*cell
	attempts map[string]*attempt
	offered  map[string]bool // the shapes that Refute has had
	proofs   []certificate.Proof
	proofsOf map[string][]int // by the hash of the automaton

	allowed, spent int64 // in polygons
	proved, all    float64
	failed         bool
}

// ProveRanges decides a request. Like Prove, it returns an error if the verifier refuses what the search found.
func ProveRanges(ctx context.Context, request RangeRequest) (RangeResult, error) {
	if !(request.Effort >= 0 && request.Effort <= verifier.MaxEffort) {
		return RangeResult{}, fmt.Errorf("the effort is %v, and must be from 0 to %d", request.Effort, verifier.MaxEffort)
	}
	r := newRanger(ctx, request)
	if err := r.check(); err != nil {
		return RangeResult{}, err
	}
	r.begin()
	for r.goesOn() {
		if err := r.round(); err != nil && ctx.Err() == nil {
			return RangeResult{}, err
		}
		if r.OnProgress != nil {
			r.OnProgress(r.share(), min(1, float64(r.spent)/float64(r.allowed)))
		}
	}
	return r.conclude()
}

func newRanger(ctx context.Context, request RangeRequest) *ranger {
	request.Effort = cmp.Or(request.Effort, 1)
	return &ranger{
		RangeRequest: request, ctx: ctx, allowed: int64(request.Effort * rangesWork * searchWork / zonecheck.PolygonWork),
		cells: map[[2]int][]*cell{}, attempts: map[string]*attempt{}, offered: map[string]bool{}, proofsOf: map[string][]int{},
	}
}

// begin makes the first box, or one for each octant of a direction that is open.
func (r *ranger) begin() {
	var arcs [2][]exact.Arc
	for axis, given := range []*exact.Arc{r.H1, r.H2} {
		for i := 0; given == nil && i < len(compass); i++ {
			arcs[axis], r.shareOnly = append(arcs[axis], octant(i)), true
		}
		if given != nil {
			arcs[axis], r.fixed[axis] = []exact.Arc{*given}, given.Single()
		}
	}
	for _, h1 := range arcs[0] {
		for _, h2 := range arcs[1] {
			r.root = r.newBox([2]exact.Arc{h1, h2})
			r.all += r.measure(r.root)
			heap.Push(&r.open, r.root)
		}
	}
	if r.shareOnly {
		r.all /= 2 // as many wedges are small as are large
	}
}

// check says why no wedge of the ranges has a place for the agent, if none has. The widest of them holds all the others.
func (r *ranger) check() error {
	scope := r.scope()
	err := scope.Check()
	if err != nil || r.H1 == nil || r.H2 == nil || r.H1.Meets(*r.H2) {
		return err
	}
	scope.Shape.H1, scope.Shape.H2 = r.H1.From, r.H2.To
	return scope.Check()
}

// scope has the origin and the start, in the whole grid.
func (r *ranger) scope() verifier.Scope {
	north := exact.Toward(compass[0])
	return verifier.Scope{Shape: wedge.Shape{Kind: r.Kind, H1: north, H2: north}, Origin: r.Origin, Start: r.Start}
}

func (r *ranger) goesOn() bool {
	return len(r.open) > 0 && r.spent < r.allowed && !r.failed && r.ctx.Err() == nil && (!r.shareOnly || r.share() < enoughShare)
}

func (r *ranger) share() float64 { return min(1, r.proved/r.all) }

// attemptsInRound is how many searches run between two looks at the boxes. It is fixed, so that no result depends on the cores.
const attemptsInRound = 8

// round takes the largest boxes, searches for their proofs side by side, and then settles them in order.
func (r *ranger) round() error {
	type waiting struct {
		*box
		*attempt
	}
	var queue []waiting
	var fresh []*attempt
	for r.goesOn() && len(fresh) < attemptsInRound {
		// A box that is far smaller than one in hand may turn out to be proved by it.
		if len(queue) > 0 && r.measure(r.open[0]) < r.measure(queue[0].box)/8 {
			break
		}
		b := heap.Pop(&r.open).(*box)
		a, isNew, err := r.prepare(b)
		if err != nil {
			return err
		}
		if a != nil {
			queue = append(queue, waiting{b, a})
		}
		if isNew {
			fresh = append(fresh, a)
		}
	}
	var group sync.WaitGroup
	faults, cores := make([]error, len(fresh)), make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, a := range fresh {
		a.problem.Work = min(a.problem.Work, max((r.allowed-r.spent)/int64(len(fresh)), r.allowed/4))
		cores <- struct{}{}
		group.Go(func() {
			faults[i] = r.try(a)
			<-cores
		})
	}
	if group.Wait(); cmp.Or(faults...) != nil {
		return cmp.Or(faults...)
	}
	for _, a := range fresh {
		if r.spent += a.result.Work; a.err == nil {
			m := (*automaton.Mealy)(a.problem.Automaton)
			hash := m.Hash(m.Alphabet)
			a.proof, r.proofs = len(r.proofs), append(r.proofs, certificate.Proof{Automaton: m, Zones: *a.result.Graph})
			r.proofsOf[hash] = append(r.proofsOf[hash], a.proof)
		}
	}
	for _, w := range queue {
		if err := r.settle(w.box, w.attempt); err != nil || r.failed {
			return err
		}
	}
	return nil
}

// try searches, and has the verifier check what it finds.
func (r *ranger) try(a *attempt) error {
	a.result, a.err = exploreWedges(r.ctx, a.problem)
	if a.err != nil {
		return nil //nolint:nilerr // the box is settled by a.err
	}
	scope := r.scope()
	_, a.err = zonecheck.Explores(r.ctx, a.problem.Automaton, kernel.Scope(scope), a.result.Graph, verifier.Work*int64(math.Ceil(r.Effort)))
	if a.err != nil && !isHindrance(a.err) {
		return fmt.Errorf("the verifier did not accept the zones that the search made: %w", a.err)
	}
	return nil
}

// The first search on a box of small wedges may tighten so many polygons, and so many more for each state.
const leastWork, workPerState = 150_000, 12_000

// prepare cuts a box or settles it, or else returns the search that it waits for.
func (r *ranger) prepare(b *box) (a *attempt, isNew bool, err error) {
	if r.cutCoarsely(b) {
		return nil, false, nil
	}
	c, err := r.cellOf(b)
	if c == nil || err != nil {
		return nil, false, err
	}
	if b.Automaton, b.Why = c.automaton, c.whyNot; c.automaton == nil {
		return nil, false, nil
	}
	for _, v := range c.lines {
		for axis := range 2 - int(r.Kind) {
			if r.cut(b, axis, exact.Toward(v)) || r.cut(b, axis, exact.Toward(v.Times(-1))) {
				return nil, false, nil
			}
		}
	}
	// Each box is turned so that H1 lies between North and East, where its three turns find the same proof.
	if r.Origin == nil || r.Kind == wedge.Free {
		b.piece.Turns = -(octantOf(b.arcs[0]) / 4) & 3
	}
	m, hash := c.turned(b.piece.Turns)
	h1, h2 := zonecheck.Turned(b.arcs[0], b.piece.Turns), zonecheck.Turned(b.arcs[1], b.piece.Turns)
	for _, i := range r.proofsOf[hash] {
		if g := &r.proofs[i].Zones; zonecheck.Covers(zone.Wedges{Kind: r.Kind, H1: g.H1, H2: g.H2}, h1, h2) {
			r.accept(b, i)
			return nil, false, nil
		}
	}
	w, found := wedgesOver(r.Kind, h1, h2, zonesearch.Lines((*mealy.Automaton)(m)), usualSize)
	if !found || m.Pebbles > zone.MaxPebbles {
		// A free boundary that is moved out may meet the other one, which it need not in a smaller box.
		if b.Why = string(NoCones); m.Pebbles <= zone.MaxPebbles && !r.halve(b, b.wider()) {
			r.halve(b, 1-b.wider())
		}
		return nil, false, nil
	}
	// Wide cones either go through soon or not at all, so a box is halved before it gets much work.
	work := int64(leastWork + workPerState*m.States())
	if small, _ := w.Small(); !small {
		work *= 4
	}
	if b.patient {
		work *= 8
	}
	key := fmt.Sprint(hash, *w.H1, *w.H2, work)
	if r.attempts[key] == nil {
		isNew, r.attempts[key] = true, &attempt{problem: zonesearch.Problem{Automaton: (*mealy.Automaton)(m), Wedges: w, Origin: r.Origin, Start: r.Start, Wary: true, Work: work, Seed: uint64(work)}}
	}
	return r.attempts[key], isNew, nil
}

func (r *ranger) accept(b *box, proof int) {
	b.Verdict, b.piece.Proof = Explores, proof
	r.proved += r.measure(b)
}

// settle accepts the proof of a box, or looks for a wedge of it that fails, or else tries its halves.
func (r *ranger) settle(b *box, a *attempt) error {
	if a.err == nil {
		r.accept(b, a.proof)
		return nil
	}
	b.Why = string(hindranceOf(hindranceOfZones(r.ctx, a.err)))
	if suspect := a.result.Suspect; suspect != nil || max(b.size[0], b.size[1]) < thinnest {
		// The simplest wedge of the box makes the best example, and the suspect's own walls the likeliest.
		err := r.refuteIn(b)
		if suspect != nil && len(suspect.Walls) > 0 && err == nil && !r.failed {
			err = r.refuteIn(b, suspect.Walls...)
		}
		if err != nil || r.failed {
			return err
		}
	}
	wider := b.wider()
	if r.Kind == wedge.SemiWalled && a.result.Suspect == nil {
		wider = 0 // only the wall makes a proof hard
	}
	switch spent := errors.Is(a.err, zonesearch.ErrWork); {
	case spent && b.size[wider] < 1 && !b.patient:
		b.patient = true
		heap.Push(&r.open, b)
	case !spent || b.size[wider] >= 1:
		_ = r.halve(b, wider) || r.halve(b, 1-wider)
	}
	return nil
}

// refuteIn offers one wedge of a box to be refuted: that with some walls, as the box's proof is turned, or else the simplest.
func (r *ranger) refuteIn(b *box, walls ...grid.Node) error {
	pair := [2]exact.Direction{inside(b.arcs[0]), inside(b.arcs[1])}
	for axis, wall := range walls {
		if d := exact.Toward(grid.Frame{}.Turned(-b.piece.Turns).Node(wall)); b.arcs[axis].Has(d) {
			pair[axis] = d
		}
	}
	shape := wedge.Shape{Kind: r.Kind, H1: pair[0], H2: pair[1]}
	if r.Refute == nil || r.offered[shape.String()] || !b.arcs[0].Has(pair[0]) || !b.arcs[1].Has(pair[1]) {
		return nil
	}
	fails, work, err := r.Refute(shape)
	if r.offered[shape.String()], r.spent = true, r.spent+work/zonecheck.PolygonWork; fails {
		b.Verdict, b.Why, r.failed = Fails, "", true
	}
	return err
}

// conclude lists the pieces, and has the verifier check that they leave nothing out if all are proved.
func (r *ranger) conclude() (RangeResult, error) {
	result := RangeResult{Verdict: Explores, Share: r.share(), Work: r.spent * zonecheck.PolygonWork}
	result.Effort = float64(result.Work) / (rangesWork * searchWork)
	if r.shareOnly {
		result.Verdict = Undecided
		return result, nil
	}
	c := &certificate.Certificate{Format: certificate.Format, Claim: certificate.Explores, Wedge: r.scope().Written(), Proofs: r.proofs}
	c.Wedge.H1, c.Wedge.H2 = r.H1.String(), r.H2.String()
	for stack := []*box{r.root}; len(stack) > 0; {
		b := stack[len(stack)-1]
		stack, c.Pieces = stack[:len(stack)-1], append(c.Pieces, b.piece)
		for _, part := range slices.Backward(b.parts) {
			stack = append(stack, part)
		}
		if len(b.parts) > 0 {
			continue
		}
		if b.Verdict == Undecided && b.Why == "" {
			b.Why = string(OutOfWork)
			if r.failed {
				b.Why = "the search ended at a wedge that fails"
			} else if r.ctx.Err() != nil {
				b.Why = string(Interrupted)
			}
		}
		if result.Pieces = append(result.Pieces, b.Piece); b.Verdict != Explores && result.Verdict != Fails {
			result.Verdict = b.Verdict
		}
	}
	if result.Verdict != Explores {
		return result, nil
	}
	theorem, err := verifier.Verify(r.ctx, c, int(math.Ceil(r.Effort)))
	if isHindrance(err) {
		result.Verdict = Undecided
		return result, nil
	} else if err != nil {
		return result, fmt.Errorf("the verifier did not accept the certificate that the search made: %w", err)
	}
	result.Share, result.Certificate, result.Theorem = 1, c, theorem
	return result, nil
}
