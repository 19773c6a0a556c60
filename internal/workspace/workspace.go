// Package workspace manages datasets, their runs and their saved views: the queue, cancellation,
// caches and the memory budget. It knows nothing of HTTP.
//
// Besides the errors below, bad input is a mining.InputError or a *formats.InputError,
// work that would not fit is a
// *memory.OverBudgetError, and the disk's faults are storage.ErrFull and storage.ErrDamaged.
// Values that it returns share their slices and maps, which callers must not write to.
package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"dvig/internal/budget"
	"dvig/internal/formats"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/storage"
)

// Errors that callers tell apart with errors.Is.
var (
	// ErrNotFound occurs when an id names nothing.
	ErrNotFound = errors.New("was not found; it may have been deleted")
	// ErrNoResult occurs when a run's result is asked for before it has one, or after it has failed.
	ErrNoResult = errors.New("the run has no result")
	// ErrBusy occurs when work would fit in memory but for other work under way.
	ErrBusy = budget.ErrBusy
)

// Config sets up a workspace. Only Dir is required.
type Config struct {
	Dir    string
	Memory int64          // the budget, in bytes
	Limits formats.Limits // on the files that are read; the budget takes the place of MemoryBytes
	Log    *slog.Logger
}

// Workspace is safe for concurrent use.
type Workspace struct {
	config   Config
	store    *storage.Store
	budget   *budget.Budget
	watchers watchers

	runSlots, readSlots chan struct{}
	life                context.Context // ends at Close
	end                 context.CancelFunc
	workers             sync.WaitGroup

	starting sync.Mutex // taken before the store's lock, which is taken before mutex

	mutex   sync.Mutex
	live    map[string]*liveRun // by run id
	repeats map[*repeat]bool
}

// Open opens or creates the data directory. A server goes on with Upgrade.
func Open(config Config) (*Workspace, error) {
	store, err := storage.Open(config.Dir)
	if err != nil {
		return nil, err
	}
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	config.Memory = cmp.Or(config.Memory, memory.DefaultBudget())
	w := &Workspace{
		config:    config,
		store:     store,
		budget:    budget.New(config.Memory),
		runSlots:  make(chan struct{}, maxRunning),
		readSlots: make(chan struct{}, maxReading),
		live:      map[string]*liveRun{},
		repeats:   map[*repeat]bool{},
	}
	w.life, w.end = context.WithCancel(context.Background())
	w.logFindings()
	return w, nil
}

// Close interrupts the runs under way and releases the directory.
func (w *Workspace) Close() error {
	w.mutex.Lock()
	w.end()
	w.mutex.Unlock()
	w.workers.Wait()
	return w.store.Close()
}

// Reserve counts bytes against the memory budget until release is called. It never waits.
func (w *Workspace) Reserve(bytes int64) (release func(), err error) {
	grant, err := w.budget.Claim(budget.Claim{Work: "this", Extra: bytes})
	if err != nil {
		return nil, err
	}
	return grant.Release, nil
}

// Budget is where to cache what is derived from the workspace's networks and skylines.
func (w *Workspace) Budget() *budget.Budget { return w.budget }

// update changes the catalogue and tells those who watch the dataset.
func (w *Workspace) update(datasetID string, change func(*storage.Catalogue) error) error {
	if err := w.store.Update(change); err != nil {
		return err
	}
	w.watchers.notify(datasetID)
	return nil
}

// releaseDeleted ends the runs, and frees the memory, of whatever has left the catalogue.
func (w *Workspace) releaseDeleted() {
	w.starting.Lock() // a run that is starting is live before it is in the catalogue
	defer w.starting.Unlock()
	w.mutex.Lock()
	catalogue := w.store.Catalogue()
	for id, run := range w.live {
		if catalogue.Runs[id] == nil {
			run.cancel()
			delete(w.live, id)
		}
	}
	for task := range w.repeats {
		if _, err := find(catalogue.Runs, "run", task.run); err != nil {
			task.cancel(err)
		}
	}
	w.mutex.Unlock()
	w.budget.KeepOnly(catalogue.Files())
	w.budget.Drop(func(name any) bool {
		key, isRepeat := name.(repeatKey)
		return isRepeat && catalogue.Runs[key.run] == nil
	})
}

func find[T any](records map[string]*T, kind, id string) (*T, error) {
	if record := records[id]; record != nil {
		return record, nil
	}
	return nil, fmt.Errorf("%s %.40q %w", kind, id, ErrNotFound)
}

// oldestFirst lists the records that keep accepts.
func oldestFirst[T any](records map[string]*T, keep func(*T) bool, key func(*T) (time.Time, string)) []*T {
	var list []*T
	for _, record := range records {
		if keep(record) {
			list = append(list, record)
		}
	}
	slices.SortFunc(list, func(a, b *T) int {
		timeA, idA := key(a)
		timeB, idB := key(b)
		return cmp.Or(timeA.Compare(timeB), strings.Compare(idA, idB))
	})
	return list
}

const maxName = 200

// checkName checks a name that the user chose.
func checkName(name string) (string, error) {
	name = strings.TrimSpace(name)
	if name == "" || utf8.RuneCountInString(name) > maxName {
		return "", mining.InputError(fmt.Sprintf("a name needs 1 to %d characters", maxName))
	}
	return fitName(name), nil
}

// fitName makes a name of text that was not meant as one, such as a file's.
func fitName(text string) string {
	text = strings.Join(strings.Fields(strings.ToValidUTF8(text, "\uFFFD")), " ")
	return cmp.Or(fmt.Sprintf("%.*s", maxName, text), "untitled")
}

func now() time.Time { return time.Now().UTC() }
