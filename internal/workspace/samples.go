package workspace

import (
	"context"
	"fmt"
	"sync"

	"dvig/internal/formats"
	"dvig/internal/mining/methods"
	"dvig/internal/preprocess"
	"dvig/internal/recipe"
	"dvig/internal/samples"
	"dvig/internal/storage"
)

// Sample is a sample with the Outline of the default method's result, which is quick enough for the home page to wait for.
type Sample struct {
	samples.Sample
	Outline []int
}

// Samples lists the samples. The first call mines them.
var Samples = sync.OnceValue(func() []Sample {
	list := make([]Sample, len(samples.All))
	for i, sample := range samples.All {
		list[i].Sample = sample
		if skyline, err := mineSample(context.Background(), sample); err == nil { // opening the sample would tell the error
			list[i].Outline = Outline(skyline)
		}
	}
	return list
})

func mineSample(ctx context.Context, sample samples.Sample) (*preprocess.Skyline, error) {
	method, err := methods.Named(methods.Default)
	if err != nil {
		return nil, err
	}
	source, err := sample.Open()
	if err != nil {
		return nil, err
	}
	network, _, err := formats.Read(ctx, source, formats.Options{})
	if err != nil {
		return nil, err
	}
	args, err := method.Parse(nil)
	if err != nil {
		return nil, err
	}
	result, err := (&recipe.Recipe{Method: method, Args: args}).Run(ctx, network, recipe.Controls{})
	if err != nil {
		return nil, err
	}
	return result.Skyline, nil
}

// AddSample returns a sample's dataset, making it if there is none.
func (w *Workspace) AddSample(ctx context.Context, name string) (Dataset, error) {
	sample, found := samples.Named(name)
	if !found {
		return Dataset{}, fmt.Errorf("sample %.40q %w", name, ErrNotFound)
	}
	same := func(d *storage.Dataset) bool { return d.Sample == name }
	if twin := findTwin(w.store.Catalogue(), same); twin != nil {
		return describeDataset(twin), nil
	}
	source, err := sample.Open()
	if err != nil {
		return Dataset{}, err
	}
	upload, err := w.Receive(source.Name, source.Reader)
	if err != nil {
		return Dataset{}, err
	}
	defer w.Discard(upload)
	record, network, err := w.read(ctx, Reading{Name: sample.Title, File: upload})
	if err != nil {
		return Dataset{}, err
	}
	record.Sample = name
	return w.create(ctx, record, network, same)
}
