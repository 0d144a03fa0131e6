package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestWriteSyncsTheFolderAfterTheRename(t *testing.T) {
	dir := t.TempDir()
	path, failure := filepath.Join(dir, "file"), errors.New("the disk failed")
	if err := Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	defer func(original func(string) error) { syncFolder = original }(syncFolder)
	syncFolder = func(folder string) error {
		if data, _ := os.ReadFile(path); folder != dir || string(data) != "new" {
			t.Errorf("synced %s while the file held %q", folder, data)
		}
		return failure
	}
	if err := Write(path, []byte("new")); !errors.Is(err, failure) {
		t.Errorf("got %v, want the error of the sync", err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}
