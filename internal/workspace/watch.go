package workspace

import (
	"context"
	"sync"
)

// Watch signals that something about a dataset, its runs or its views has changed, or that it has been
// deleted. Signals merge while the receiver is busy. They cease when ctx ends; the channel is never closed.
func (w *Workspace) Watch(ctx context.Context, datasetID string) <-chan struct{} {
	signal := make(chan struct{}, 1)
	w.watchers.datasets.Store(signal, datasetID)
	context.AfterFunc(ctx, func() { w.watchers.datasets.Delete(signal) })
	return signal
}

type watchers struct {
	datasets sync.Map // from a watcher's channel to its dataset's id
}

// everyDataset, given to notify, reaches all watchers.
const everyDataset = ""

func (ws *watchers) notify(datasetID string) {
	for signal, watched := range ws.datasets.Range {
		if watched == datasetID || datasetID == everyDataset {
			select {
			case signal.(chan struct{}) <- struct{}{}:
			default:
			}
		}
	}
}
