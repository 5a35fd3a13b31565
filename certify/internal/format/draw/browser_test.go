package draw

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
)

// A tab is a page of headless Chromium, with a record of what it fetches and complains of.
type tab struct {
	ctx                  context.Context
	mu                   sync.Mutex
	requests, complaints []string
}

func newTab(t *testing.T) *tab {
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(corpus.Program(t, "chromium")), chromedp.WindowSize(1100, 1000), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)

	b := &tab{ctx: ctx}
	require.NoError(t, chromedp.Listen(ctx, func(event any) { // the signature is chromedp's
		b.mu.Lock()
		defer b.mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			b.requests = append(b.requests, e.Request.URL)
		case *log.EventEntryAdded:
			b.complaints = append(b.complaints, e.Entry.Text)
		case *runtime.EventExceptionThrown:
			b.complaints = append(b.complaints, e.ExceptionDetails.Text)
		case *runtime.EventConsoleAPICalled:
			b.complaints = append(b.complaints, "console."+string(e.Type))
		}
	}))
	return b
}

// open shows g, and at the end of the test demands that the tab has fetched that one file and complained of nothing.
func (b *tab) open(t *testing.T, format string, g Graph) {
	file := filepath.Join(t.TempDir(), "graph."+format)
	require.NoError(t, os.WriteFile(file, []byte(written(t, format, g)), 0o600))
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(file)}).String()
	b.do(t, chromedp.Navigate(address))
	t.Cleanup(func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		requests, complaints := b.requests, b.complaints
		b.requests, b.complaints = nil, nil
		require.Equal(t, []string{address}, requests)
		require.Empty(t, complaints)
	})
}

func (b *tab) do(t *testing.T, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	require.NoError(t, chromedp.Do(b.ctx, steps...))
}

func (b *tab) evaluate(t *testing.T, expression string) string {
	t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(t, err)
	return value
}

// swipe moves a finger across the picture.
func (b *tab) swipe(t *testing.T) {
	for _, touch := range []input.DispatchTouchEventParams{
		{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: 500, Y: 400}}},
		{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: 600, Y: 430}}},
		{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}},
	} {
		_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, touch)
		require.NoError(t, err)
	}
}

func TestInBrowser(t *testing.T) {
	b, shapes := newTab(t), gallery()

	for _, name := range []string{"cube", "cube_5", "empty"} {
		t.Run("text stays text in "+name, func(t *testing.T) {
			g := shapes[name]
			g.Name, g.Checks = hostile, []string{"<b>format</b>"}
			b.open(t, "html", g)
			require.Equal(t, hostileShown, b.evaluate(t, `document.querySelector("h1").textContent`))
			require.Equal(t, "<b>format</b>", b.evaluate(t, `document.querySelector("#checks li").textContent`))
			require.Equal(t, "undefined,0", b.evaluate(t, `[typeof window.broken, document.images.length]`))
		})
	}

	t.Run("the svg stands alone", func(t *testing.T) {
		g := detour()
		g.Name = hostile
		b.open(t, "svg", g)
		require.Equal(t, shortened(hostileShown, 60), b.evaluate(t, `document.querySelector(".name").textContent`))
		require.Equal(t, "rgb(255, 255, 255)", b.evaluate(t, `getComputedStyle(document.querySelector(".sheet")).fill`))
	})

	t.Run("the step past the bound is red", func(t *testing.T) {
		b.open(t, "html", detour())
		require.Equal(t, "rgb(198, 40, 40)", b.evaluate(t, `getComputedStyle(document.querySelector(".stop.beyond")).fill`))
		require.Equal(t, "3,4,3,4,(1, 1, 0, 0)",
			b.evaluate(t, `[...document.querySelector("tr.beyond").cells].map(c => c.textContent)`))
	})

	for _, name := range []string{"permutohedron", "cut octant", "heptagon"} {
		t.Run("turning "+name, func(t *testing.T) {
			b.open(t, "html", shapes[name])
			const picture = `document.getElementById("pieces").innerHTML`
			first := b.evaluate(t, picture)
			for _, way := range []struct {
				name string
				turn func()
			}{
				{"mouse", func() { b.do(t, chromedp.DragAndDropXY(500, 400, 620, 440, 2)) }},
				{"keys", func() { b.do(t, chromedp.KeyEvent(kb.ArrowRight)) }},
				{"touch", func() { b.swipe(t) }},
			} {
				way.turn()
				require.NotEqual(t, first, b.evaluate(t, picture), way.name)
				b.do(t, chromedp.KeyEvent(kb.Home))
				require.Equal(t, first, b.evaluate(t, picture), "the script draws the first view as scene.render does")
			}
		})
	}
}
