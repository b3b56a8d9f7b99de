package report

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// A tab is a page open in headless Chromium.
type tab struct {
	ctx      context.Context
	mutex    sync.Mutex
	requests []string
}

func openBrowser(t *testing.T) *tab {
	t.Helper()
	if testing.Short() {
		t.Skip("starting a browser is slow")
	}
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	found := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if found < 0 {
		t.Skip("Chromium is not installed")
	}
	// Chromium's sandbox cannot start as root, which is how containers run tests.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[found]), chromedp.NoSandbox, chromedp.StartTimeout(2*time.Minute))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	b := &tab{ctx: ctx}
	if err := chromedp.Listen(ctx, func(event any) {
		if sent, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(sent.Request.URL, "data:") {
			b.mutex.Lock()
			defer b.mutex.Unlock()
			b.requests = append(b.requests, sent.Request.URL)
		}
	}); err != nil {
		t.Fatal(err)
	}
	return b
}

// open shows a page, and fails the test if that fetches anything else.
func (b *tab) open(t *testing.T, page string, width int64) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, b, chromedp.Steps(chromedp.EmulateViewport(width, 800), chromedp.Navigate("file://"+path)))
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if len(b.requests) != 1 || !strings.HasSuffix(b.requests[0], "/plan.html") {
		t.Errorf("want a request for the file alone, got %q", b.requests)
	}
	b.requests = nil
}

func run[T any](t *testing.T, b *tab, action chromedp.Action[T]) T {
	t.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// layoutFaults lists what is wrong with the page as drawn, with all of it unfolded.
const layoutFaults = `(() => {
	document.querySelectorAll("details").forEach((details) => { details.open = true; });
	const faults = [], root = document.documentElement;
	if (root.scrollWidth > root.clientWidth) faults.push("scrolls sideways to " + root.scrollWidth);
	if (document.querySelector(".escaped")) faults.push("a user's text became markup");
	for (const chart of document.querySelectorAll("figure > svg, .hours")) {
		const labels = [...chart.querySelectorAll("text, span")].map((label) => [label.textContent, label.getBoundingClientRect()]);
		labels.forEach(([text, a], i) => labels.slice(0, i).forEach(([other, b]) => {
			if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2) {
				faults.push(text + " lies on " + other);
			}
		}));
	}
	return faults;
})()`

func (b *tab) printedPages(t *testing.T) int {
	t.Helper()
	pdf := run(t, b, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperA4)))
	return bytes.Count(pdf, []byte("/Type /Page\n"))
}

func TestInABrowser(t *testing.T) {
	b := openBrowser(t)
	const phone, desktop = 320, 1200
	for name, page := range map[string]string{
		"a dozen stops": izmir(t).render(t, Write),
		"markup":        izmir(t).withMarkup().render(t, Write),
		"200 stops":     fleet(t, 10, 10).render(t, Write),
		"trade-offs":    renderFront(t, choices(t)),
	} {
		t.Run(name, func(t *testing.T) {
			b.open(t, page, phone)
			for _, width := range []int64{phone, desktop} {
				run(t, b, chromedp.EmulateViewport(width, 800))
				if faults := run(t, b, chromedp.Evaluate[[]string](layoutFaults)); len(faults) > 0 {
					t.Errorf("at %d pixels: %q", width, faults)
				}
			}
			if name == "markup" {
				wantAll(t, run(t, b, chromedp.Title()), "Izmir"+markup)
				wantAll(t, run(t, b, chromedp.TextContent(".sheet")), "Keep it upright"+markup)
			}
		})
	}
	t.Run("a page for each driver", func(t *testing.T) {
		for want, p := range map[int]planned{1: izmir(t), 3: fleet(t, 3, 2)} {
			b.open(t, p.render(t, WriteDrivers), desktop)
			if got := b.printedPages(t); got != want {
				t.Errorf("%d sheets take %d pages", want, got)
			}
		}
	})
	t.Run("one sheet is printed alone", func(t *testing.T) {
		b.open(t, fleet(t, 3, 2).render(t, Write), desktop)
		run(t, b, chromedp.Evaluate[bool](`print = () => {}; document.querySelector("#sheet-2 .print").click(); true`))
		if alone, afterwards := b.printedPages(t), b.printedPages(t); alone != 1 || afterwards < 4 {
			t.Errorf("the sheet takes %d pages, and the whole report afterwards %d", alone, afterwards)
		}
	})
	t.Run("one sheet is saved alone", func(t *testing.T) {
		p := izmir(t)
		b.open(t, p.render(t, Write), desktop)
		saved := run(t, b, chromedp.Evaluate[string](`new Promise((resolve) => {
			URL.createObjectURL = (file) => { resolve(file.text()); return "#"; };
			HTMLAnchorElement.prototype.click = () => {};
			document.querySelector(".save").click();
		})`, chromedp.EvalAwaitPromise))
		want := "White van · " + strings.Replace(words(t, p.render(t, WriteDrivers)), " Print this sheet Save this sheet", "", 1)
		if got := words(t, saved); got != want {
			t.Errorf("saved %q, want %q", got, want)
		}
	})
}
