package workspace

import "dvig/internal/mining/methods"

// postponed is the cause with which a run's first try is cancelled, so that it starts again after another run.
type postponed struct{ until <-chan struct{} }

func (postponed) Error() string { return "the run is postponed" }

// StartOpeningRun starts the method that people are shown first, on a dataset that someone is about to open.
// If it cannot start, as when it would not fit, they are shown the default method's run.
// Otherwise that run waits for this one, since sharing the cores would double the time to the first screen.
func (w *Workspace) StartOpeningRun(datasetID string) {
	run, err := w.StartRun(datasetID, methods.Opening, nil)
	if err != nil {
		w.config.Log.Warn("the opening run did not start", "dataset", datasetID, "error", err)
		return
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	opening := w.live[run.ID]
	for _, live := range w.live {
		if opening != nil && live.record.Dataset == datasetID && live.record.Method == methods.Default {
			live.postpone(postponed{opening.ended})
		}
	}
}
