package race

import (
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/provan/provan/cp/internal/problem"
)

// A turn is an eighth of a lane's work so far, within these limits: short at
// first, so that an easy day waits for no one, and long later, to keep caches warm.
const (
	shortestTurn = 100 * Microsecond
	longestTurn  = 20 * Millisecond
)

// Run races the methods until the board is closed, the context ends or they
// have all returned. It fails only if one of them panics.
func Run(ctx context.Context, p *problem.Problem, board *Board, settings Settings, methods ...Method) error {
	ctx, finish := context.WithCancel(ctx)
	defer finish()
	r := &race{board: board, ctx: ctx, finish: finish, timed: settings.Workers > 1}
	r.turnEnded = sync.NewCond(&r.mu)
	for _, method := range methods {
		r.enter(&Lane{Board: board, Settings: settings, Problem: p, Context: ctx, method: method, stop: ctx.Done()})
	}
	var workers sync.WaitGroup
	for range min(settings.Workers, len(methods)) - 1 {
		workers.Go(r.work)
	}
	r.work()
	workers.Wait()
	for _, lane := range r.lanes {
		lane.abandon()
	}
	return r.fault
}

type race struct {
	board  *Board
	ctx    context.Context
	finish func()
	// timed says that turns are charged by the clock, which is fairer than estimates.
	timed bool

	mu        sync.Mutex
	turnEnded *sync.Cond
	lanes     []*Lane
	// used is the work of all lanes, and standing that of the last to be picked.
	used     Work
	standing float64
	fault    error
}

func (r *race) enter(lane *Lane) {
	lane.resume, lane.abandon = iter.Pull(func(yield func(struct{}) bool) {
		defer r.survive(lane)
		lane.yield = yield
		lane.method.Run(lane)
	})
	r.lanes = append(r.lanes, lane)
}

// survive turns a method's panic into the race's error.
func (r *race) survive(lane *Lane) {
	if cause := recover(); cause != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.fault = fmt.Errorf("internal fault in %s: %v\n%s", lane.method.Name, cause, debug.Stack())
		r.finish()
	}
}

func (r *race) work() {
	for lane := r.claim(); lane != nil; lane = r.claim() {
		turn, began := min(max(lane.used/8, shortestTurn), longestTurn), time.Now()
		lane.left = turn
		_, more := lane.resume()
		spent := turn - lane.left
		if r.timed {
			spent = Work(time.Since(began))
		}
		r.release(lane, spent, more)
	}
}

// claim waits for a lane that may run, and returns nil when the race is over.
func (r *race) claim() *Lane {
	r.mu.Lock()
	defer r.mu.Unlock()
	for {
		if len(r.lanes) == 0 || r.board.Closed() || r.ctx.Err() != nil {
			r.finish()
			return nil
		}
		if lane := r.furthestBehind(); lane != nil {
			if lane.used == 0 {
				lane.standing = r.standing // a late starter is owed nothing
			}
			lane.running, r.standing = true, lane.standing
			return lane
		}
		r.turnEnded.Wait()
	}
}

func (r *race) furthestBehind() *Lane {
	due := r.lanes[0].method.After
	for _, lane := range r.lanes {
		due = min(due, lane.method.After)
	}
	due = max(due, r.used)
	var pick *Lane
	for _, lane := range r.lanes {
		if !lane.running && lane.method.After <= due && (pick == nil || lane.standing < pick.standing) {
			pick = lane
		}
	}
	return pick
}

func (r *race) release(lane *Lane, spent Work, more bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.used += spent
	lane.used += spent
	lane.standing += float64(spent) / lane.method.Share
	lane.running = false
	if !more {
		r.lanes = slices.DeleteFunc(r.lanes, func(other *Lane) bool { return other == lane })
	}
	r.turnEnded.Broadcast()
}
