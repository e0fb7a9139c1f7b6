package host

import (
	"cmp"
	"errors"
	"io/fs"
	"syscall/js"

	"github.com/hullscope/hullscope/internal/sys/browser"
)

// Shelf is an IndexedDB database. Each page of a site has its own.
func (*Browser) Shelf() Shelf {
	return database("hullscope " + browser.Window.Get("location").Get("pathname").String())
}

// Shelf is the browser's too when the command itself is built for WebAssembly, which has no folders.
func (Desktop) Shelf() Shelf { return new(Browser).Shelf() }

type database string

const objectStore = "recovery"

// promise is for callbacks: start is given the functions that keep it and break it.
func promise(start func(keep, fail js.Value)) js.Value {
	settlers := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if err := browser.Try(func() { start(args[0], args[1]) }); err != nil {
			args[1].Invoke(err.Error())
		}
		return nil
	})
	defer settlers.Release()
	return browser.Window.Get("Promise").New(settlers)
}

func (d database) open() (js.Value, error) {
	var request js.Value
	create := js.FuncOf(func(js.Value, []js.Value) any { return request.Get("result").Call("createObjectStore", objectStore) })
	defer create.Release()
	_, err := browser.Await(promise(func(keep, fail js.Value) {
		request = browser.Guarded("indexedDB").Call("open", string(d))
		request.Set("onupgradeneeded", create)
		request.Set("onsuccess", keep)
		request.Set("onerror", fail)
	}))
	if err != nil {
		return js.Value{}, errNoStorage
	}
	return request.Get("result"), nil
}

var errNoStorage = errors.New("the browser gives this page no storage, or no more")

// call makes one request of the store, in a transaction of its own.
func (d database) call(method string, args ...any) (result js.Value, err error) {
	db, err := d.open()
	if err != nil {
		return result, err
	}
	defer db.Call("close")
	var request js.Value
	_, err = browser.Await(promise(func(keep, fail js.Value) {
		transaction := db.Call("transaction", objectStore, "readwrite")
		transaction.Set("oncomplete", keep)
		transaction.Set("onabort", fail)
		request = transaction.Call("objectStore", objectStore).Call(method, args...)
	}))
	if err != nil {
		return result, errNoStorage
	}
	return request.Get("result"), nil
}

func (d database) Names() (names []string, err error) {
	keys, err := d.call("getAllKeys")
	if err != nil {
		return nil, err
	}
	for i := range keys.Length() {
		names = append(names, keys.Index(i).String())
	}
	return names, nil
}

func (d database) Get(name string) ([]byte, error) {
	stored, err := d.call("get", name)
	if err != nil || !stored.InstanceOf(browser.Window.Get("Uint8Array")) {
		return nil, cmp.Or(err, fs.ErrNotExist)
	}
	data := make([]byte, stored.Length())
	js.CopyBytesToGo(data, stored)
	return data, nil
}

func (d database) Put(name string, data []byte) error {
	array := browser.Window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	_, err := d.call("put", array, name)
	return err
}

func (d database) Delete(name string) error {
	_, err := d.call("delete", name)
	return err
}

// Claim takes a Web Lock, which is held until the promise that its callback returns is kept.
func (d database) Claim(lock string) (release func(), err error) {
	locks := browser.Window.Get("navigator").Get("locks")
	if !locks.Truthy() {
		return nil, errors.New("the page needs https for that")
	}
	var letGo js.Value
	held := promise(func(keep, _ js.Value) { letGo = keep })
	var answer js.Func
	var finished js.Value
	granted, err := browser.Await(promise(func(keep, fail js.Value) {
		answer = js.FuncOf(func(_ js.Value, args []js.Value) any {
			keep.Invoke(args[0])
			return held
		})
		finished = locks.Call("request", string(d)+" "+lock, map[string]any{"ifAvailable": true}, answer).Call("catch", fail)
	}))
	answer.Release()
	if err != nil {
		return nil, errNoStorage
	}
	release = func() {
		letGo.Invoke()
		_, _ = browser.Await(finished) // a failure has been caught
	}
	if granted.IsNull() {
		release()
		return nil, ErrClaimed
	}
	return release, nil
}
