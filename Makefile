LINT_VERSION := v2.15.0
LINT := .build/golangci-lint-$(LINT_VERSION)/golangci-lint

PEERS := .build/peers
PYTHON_TOOLS ?= .build/python

.PHONY: test lint peers bench argument race soak mutate fuzz coq python bench-python

test:
	go test ./...

lint: $(LINT)
	go build ./...
	go vet ./...
	$(LINT) run ./... ./.ci/outside

$(LINT):
	GOBIN=$(abspath $(dir $@)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# The programs that the tests and the benchmark compare with. It takes micromamba.
peers: $(PEERS)/bin/qconvex

$(PEERS)/bin/qconvex:
	micromamba create -q -y -p $(abspath $(PEERS)) -c conda-forge lrslib=73.a normaliz=3.11 cddlib qhull

# Whole processes beside the peers: those of `make peers`, or else those on the search path. LRS names another lrs.
bench:
	PATH="$(abspath $(PEERS))/bin:$$PATH" go run ./certify/internal/dev/bench
	$(MAKE) bench-python

$(PYTHON_TOOLS)/bin/pytest:
	micromamba create -q -y -p $(abspath $(PYTHON_TOOLS)) -c conda-forge \
		python=3.12 pip setuptools wheel numpy scipy matplotlib-base pytest ruff mypy

# The Python package as it stands in its folder, with a fresh command.
WITH_PYTHON = scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && go build -o "$$scratch" ./certify/cmd/polygraph && \
	export POLYGRAPH_COMMAND="$$scratch/polygraph" PATH="$(abspath $(PYTHON_TOOLS))/bin:$$PATH" && \
	cd certify/python && export PYTHONPATH="$$PWD/src"

python: $(PYTHON_TOOLS)/bin/pytest
	$(WITH_PYTHON) && ruff check . && ruff format --check . && mypy && pytest -q

# Calls from Python, beside the two builds of cddlib.
bench-python: $(PYTHON_TOOLS)/bin/pytest peers
	@$(WITH_PYTHON) && python bench/bench.py "$(abspath $(PEERS))/lib"

# The tree of lemmas, with verdicts and counts.
argument:
	@go run ./certify/internal/dev/argument

# The lemmas that run the checker and the prover on many threads, under the race detector. It takes a C compiler.
race:
	RAPID_CHECKS=20 go test -race -count=1 -short ./refine ./low ./certify -run 'Law1|Law4Trans|Equiv|Shared|ManyThreads|SubProof'

# The machine proof: the library under coqc and coqchk, and then whole statements. It takes Coq, MathComp and Bignums.
coq:
	$(MAKE) -C refine/coq coqchk
	POLYGRAPH_LONG_PROOFS=1 go test -count=1 -run TestMake ./certify/internal/theorem

# Fifty times the usual cases, on a fresh seed.
SEED ?= $(shell date +%s)
soak:
	RAPID_SEED=$(SEED) RAPID_CHECKS=5000 go test -count=1 -timeout 0 ./...

# Plant faults in the checkers and the driver, and report those that no test notices.
mutate:
	go run ./certify/internal/dev/mutate

# The laws, and each reader of files, for FUZZTIME.
FUZZTIME ?= 30s
fuzz:
	for package in ./refine ./certify/internal/format ./certify/certfile ./certify/internal/format/coq; do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package || exit; \
		done; \
	done
