package roads

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

// patience says how long a server may take. It is a variable for the tests' sake.
var patience = struct {
	// answer bounds one attempt, and pause the wait before the next.
	answer, pause time.Duration
	retries       int
}{answer: 20 * time.Second, pause: 2 * time.Second, retries: 3}

// largestAnswer is far more bytes than any tile takes.
const largestAnswer = 16 << 20

// A server is OSRM's table service.
type server struct {
	// base ends where the coordinates begin. It may hold a password, so messages
	// name only the host.
	base, host string
	client     *retryablehttp.Client
	cache      cache
}

// A table is the server's answer. A null cell means that there is no road.
type table struct {
	Code      string       `json:"code"`
	Message   string       `json:"message"`
	Durations [][]*float64 `json:"durations"`
	Distances [][]*float64 `json:"distances"`
	Sources   []struct {
		Distance float64 `json:"distance"`
	} `json:"sources"`
}

// A refusal is an error that the server itself reports.
type refusal struct{ code, message string }

func (r *refusal) Error() string {
	return fmt.Sprintf("it refused the request (%.40q: %.200q)", r.code, r.message)
}

func newServer(options Options) (*server, error) {
	address, err := url.Parse(options.OSRM)
	if err != nil || address.Host == "" || address.Scheme != "http" && address.Scheme != "https" || address.RawQuery+address.Fragment != "" {
		return nil, errors.New("that is not the address of an OSRM server; write it like http://localhost:5000")
	}
	base := strings.TrimRight(address.String(), "/")
	if !strings.Contains(address.Path, "/table/v1/") {
		base += "/table/v1/driving"
	}
	client := retryablehttp.NewClient()
	client.Logger, client.ErrorHandler = nil, retryablehttp.PassthroughErrorHandler
	client.RetryMax, client.HTTPClient.Timeout = patience.retries, patience.answer
	client.RetryWaitMin, client.RetryWaitMax = patience.pause/8, patience.pause
	client.Backoff = func(least, most time.Duration, attempt int, response *http.Response) time.Duration {
		return min(most, retryablehttp.DefaultBackoff(least, most, attempt, response)) // whatever Retry-After asks
	}
	// People's addresses go to the server that was named, and to no other.
	client.HTTPClient.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &server{base: base + "/", host: address.Host, client: client, cache: cache(options.CacheDir)}, nil
}

func (s *server) close() { s.client.HTTPClient.CloseIdleConnections() }

// table returns the answer to a query, from the cache if it is there.
func (s *server) table(ctx context.Context, query string, rows, columns int) (*table, error) {
	address := s.base + query
	if answer, err := parseTable(s.cache.get(address), rows, columns); err == nil {
		return answer, nil
	}
	body, err := s.fetch(ctx, address)
	var answer *table
	if err == nil {
		answer, err = parseTable(body, rows, columns)
	}
	if err != nil {
		return nil, fmt.Errorf("no travel times from the OSRM server at %s: %w. Check the address, or name no server to use straight lines", s.host, err)
	}
	s.cache.put(address, body)
	return answer, nil
}

func (s *server) fetch(ctx context.Context, address string) ([]byte, error) {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "provan")
	response, err := s.client.Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		if failure.Timeout() && ctx.Err() == nil {
			return nil, fmt.Errorf("it did not answer within %v, %d times", patience.answer, patience.retries+1)
		}
		err = failure.Err // the URL lists every position
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK && response.StatusCode != http.StatusBadRequest {
		return nil, fmt.Errorf("it answered %d %s", response.StatusCode, http.StatusText(response.StatusCode))
	}
	return io.ReadAll(io.LimitReader(response.Body, largestAnswer))
}

func parseTable(body []byte, rows, columns int) (*table, error) {
	var answer table
	if err := json.Unmarshal(body, &answer); err != nil || answer.Code == "" {
		return nil, errors.New("its answer is not OSRM's JSON")
	}
	if answer.Code != "Ok" {
		return nil, &refusal{answer.Code, answer.Message}
	}
	for _, matrix := range [][][]*float64{answer.Durations, answer.Distances} {
		if len(matrix) != rows || slices.ContainsFunc(matrix, func(row []*float64) bool { return len(row) != columns }) {
			return nil, fmt.Errorf("its answer does not hold %d by %d durations and distances", rows, columns)
		}
	}
	return &answer, nil
}
