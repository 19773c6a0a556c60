package storage

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const (
	metaBucket     = "meta"
	datasetsBucket = "datasets"
	runsBucket     = "runs"
	viewsBucket    = "views"

	versionKey = "version" // a bare number, which every release can read
	stateKey   = "state"
)

var (
	errMissing  = errors.New("it is missing or empty")
	errChecksum = errors.New("it differs from its checksum")
)

// state is the catalogue's record of itself.
type state struct {
	// Version repeats that of versionKey under a checksum, which tells a damaged number from a newer format.
	Version int `json:"version"`
	// Records counts them all. Damage to a page can drop one and leave the rest in order.
	Records int `json:"records"`
	// Removing holds the files that the last change let go of, so that Open can finish a deletion.
	Removing map[string]bool `json:"removing,omitempty"`
}

// contents is what a catalogue's file holds, or as much of it as could be read.
type contents struct {
	*Catalogue
	version    int // 0 if it is new
	change     int // counts its transactions
	state      state
	lostHeader bool
}

// seal returns a record's JSON and then a checksum, since bbolt has none for its data.
func seal(key string, record any) ([]byte, error) {
	text, err := json.Marshal(record)
	return append(text, checksumLine(key, text)...), err
}

func checksumLine(key string, text []byte) []byte {
	return fmt.Appendf(nil, "\n%08x\n", crc32.Update(crc32.ChecksumIEEE([]byte(key)), crc32.IEEETable, text))
}

func unseal(key string, sealed []byte, record any) error {
	text, _, _ := bytes.Cut(sealed, []byte("\n"))
	if !bytes.Equal(sealed[len(text):], checksumLine(key, text)) {
		return errChecksum
	}
	return json.Unmarshal(text, record)
}

// catalogueDamage is the error of a catalogue that cannot be trusted.
type catalogueDamage struct {
	dir   string
	cause error
}

func (d *catalogueDamage) Error() string {
	return fmt.Sprintf("the catalogue %s is damaged (%v); nothing was removed: mend it with `dvig store check --repair --data %s`, or restore a backup",
		filepath.Join(d.dir, catalogueName), d.cause, d.dir)
}

func (s *Store) damaged(cause error) error { return &catalogueDamage{s.dir, cause} }

func (s *Store) inUse() error {
	return fmt.Errorf("another dvig is using %s; use that one, stop it, or choose another directory with --data", s.dir)
}

// guard runs a step on a catalogue that may be damaged. bbolt answers a bad page with a panic, and a truncated file with a fault.
func guard(step func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return step()
}

var lockOptions = bolt.Options{Timeout: 500 * time.Millisecond}

// openCatalogue opens and checks the store's catalogue, or a snapshot of it. Even with an error, it returns the
// records that could be read, and perhaps a database to close.
func (s *Store) openCatalogue(path string) (db *bolt.DB, found *contents, err error) {
	found = &contents{Catalogue: newCatalogue()}
	err = guard(func() (err error) {
		if db, err = bolt.Open(path, 0o600, new(lockOptions)); err != nil {
			return err
		}
		return db.View(found.load)
	})
	if _, ofSystem := errors.AsType[*os.PathError](err); ofSystem {
		return db, found, s.explain(err)
	}
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return db, found, s.inUse()
	case err != nil:
		return db, found, s.damaged(err)
	case found.version > Version:
		return db, found, fmt.Errorf("%s was written by a newer dvig (format %d, and this one reads up to %d); "+
			"upgrade dvig, or choose another directory with --data", s.dir, found.version, Version)
	}
	found.lostHeader = !headersAreWhole(path, db.Info().PageSize)
	return db, found, nil
}

// load reads the records, unless they are of a newer version. It goes on after damage, to save what it can.
func (c *contents) load(tx *bolt.Tx) error {
	c.change = tx.ID()
	if first, _ := tx.Cursor().First(); first == nil && c.change <= 1 { // as bbolt makes it
		return nil
	}
	metaErr := guard(func() error { return c.loadMeta(tx.Bucket([]byte(metaBucket))) })
	if metaErr == nil && c.version > Version {
		return nil
	}
	sealed := c.version != 1 || metaErr != nil
	err := cmp.Or(metaErr,
		loadBucket(tx, datasetsBucket, c.Datasets, sealed), loadBucket(tx, runsBucket, c.Runs, sealed), loadBucket(tx, viewsBucket, c.Views, sealed))
	if !sealed {
		for _, dataset := range c.Datasets {
			dataset.Outdated = true
		}
	}
	if err != nil {
		return err
	}
	if sealed && c.records() != c.state.Records {
		return fmt.Errorf("it has %d of its %d records", c.records(), c.state.Records)
	}
	return checkPages(tx)
}

func (c *contents) loadMeta(meta *bolt.Bucket) (err error) {
	if meta == nil {
		return errors.New("it does not give its format")
	}
	var own state
	sealed := meta.Get([]byte(stateKey))
	stateErr := unseal(stateKey, sealed, &own)
	c.version, err = strconv.Atoi(string(meta.Get([]byte(versionKey))))
	switch {
	case err != nil || c.version < 1 || stateErr == nil && own.Version != c.version:
		return errors.New("the number of its format is wrong")
	case stateErr != nil && c.version <= Version && (c.version > 1 || sealed != nil):
		return fmt.Errorf("its own record: %w", stateErr)
	}
	c.state = own
	return nil
}

// record is a pointer to one of the kinds of record.
type record[T any] interface {
	*T
	key() string
	Files() []File
}

// loadBucket returns the first fault that it meets.
func loadBucket[T any, R record[T]](tx *bolt.Tx, name string, records map[string]*T, sealed bool) (fault error) {
	err := guard(func() error {
		bucket := tx.Bucket([]byte(name))
		if bucket == nil {
			return fmt.Errorf("its %s are missing", name)
		}
		return bucket.ForEach(func(id, text []byte) (err error) {
			value := new(T)
			switch {
			case len(id) > bolt.MaxKeySize || int64(len(text)) > tx.Size() || !bytes.Equal(bucket.Get(id), text):
				err = errors.New("it is out of place")
			case sealed:
				err = unseal(string(id), text, value)
			default:
				err = json.Unmarshal(text, value)
			}
			if err == nil && (R(value).key() != string(id) || !areOurs(R(value).Files())) {
				err = errors.New("it has a wrong id or file name")
			}
			if err == nil {
				records[string(id)] = value
			} else if fault == nil {
				fault = fmt.Errorf("a record of its %s: %w", name, err)
			}
			return nil
		})
	})
	return cmp.Or(fault, err)
}

// checkPages finds damage that reading does not show, such as a page in use that is listed as free.
func checkPages(tx *bolt.Tx) (fault error) {
	// bbolt's own check runs where a fault cannot be recovered from, and believes the lengths of keys and pages.
	// So those are tried here first, as loadBucket has done for the records.
	for _, cursor := range []*bolt.Cursor{tx.Cursor(), tx.Bucket([]byte(metaBucket)).Cursor()} {
		for key, _ := cursor.First(); key != nil; key, _ = cursor.Next() {
			if !slices.Contains([]string{metaBucket, datasetsBucket, runsBucket, viewsBucket, versionKey, stateKey}, string(key[:min(len(key), 16)])) {
				return errors.New("it has an unknown key")
			}
		}
	}
	pages := int(tx.Size()) / tx.DB().Info().PageSize
	for id := 2; id < pages; id++ {
		page, err := tx.Page(id)
		if err != nil {
			return err
		}
		if page.Type != "free" {
			if id += page.OverflowCount; id >= pages {
				return fmt.Errorf("page %d runs past the end", page.ID)
			}
		}
	}
	for err := range tx.Check() {
		if fault == nil {
			fault = err
		}
	}
	return fault
}

// rewrite writes all records in the newest format. It commits twice, so that whichever of its two headers
// bbolt later uses, it finds this format.
func rewrite(db *bolt.DB, c *Catalogue) error {
	err := db.Update(func(tx *bolt.Tx) error {
		for _, name := range []string{metaBucket, datasetsBucket, runsBucket, viewsBucket} {
			if _, err := tx.CreateBucketIfNotExists([]byte(name)); err != nil {
				return err
			}
		}
		return errors.Join(tx.Bucket([]byte(metaBucket)).Put([]byte(versionKey), []byte(strconv.Itoa(Version))), save(tx, newCatalogue(), c, nil))
	})
	if err != nil {
		return err
	}
	return db.Update(func(*bolt.Tx) error { return nil })
}

func save(tx *bolt.Tx, before, after *Catalogue, removing map[string]bool) error {
	return errors.Join(
		putSealed(tx.Bucket([]byte(metaBucket)), stateKey, state{Version, after.records(), removing}),
		saveBucket(tx, datasetsBucket, before.Datasets, after.Datasets),
		saveBucket(tx, runsBucket, before.Runs, after.Runs),
		saveBucket(tx, viewsBucket, before.Views, after.Views))
}

func saveBucket[T any](tx *bolt.Tx, name string, before, after map[string]*T) error {
	bucket := tx.Bucket([]byte(name))
	for id := range before {
		if after[id] == nil {
			if err := bucket.Delete([]byte(id)); err != nil {
				return err
			}
		}
	}
	for id, record := range after {
		if before[id] != record {
			if err := putSealed(bucket, id, record); err != nil {
				return err
			}
		}
	}
	return nil
}

func putSealed(bucket *bolt.Bucket, key string, record any) error {
	sealed, err := seal(key, record)
	if err != nil {
		return err
	}
	return bucket.Put([]byte(key), sealed)
}
