package main

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/machine"
)

// commands returns the maker of each command that answers a question. Batch serves them all.
func commands() []func() *cobra.Command {
	return []func() *cobra.Command{
		hirschCommand, certifyCommand, checkCommand, verticesCommand, facetsCommand, graphCommand,
		classesCommand, spindleCommand, distanceCommand, optimizeCommand, compareCommand, projectCommand,
		volumeCommand, facesCommand, theoremCommand, genCommand,
		sumCommand, intersectCommand, imageCommand, preimageCommand, readCommand,
	}
}

func newRoot() *cobra.Command {
	root := bareRoot()
	root.Version = version()
	for _, newCommand := range append(commands(), batchCommand, workCommand) {
		c := newCommand()
		completeChoices(c)
		root.AddCommand(c)
	}
	return root
}

func bareRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "polygraph",
		Short: "Certified vertices, facets, graph and diameter of a polyhedron",
		Long: `Polygraph computes the vertices, facets, graph and diameter of a polyhedron exactly.
An untrusted prover writes a certificate, and a small checker judges it.

INPUT is a file of lrs, cdd, PORTA, PANDA, Normaliz or qhull, an LP, MPS or OFF file, a list of
inequalities, a bare table (with --rows), - for standard input, or a name from the catalogue
(see polygraph gen).

Exit status: 0 certified; 1 the given certificate is rejected; 2 bad input or usage;
3 a limit, an interruption or an internal fault.`,
		Example: `  polygraph hirsch                            disprove the Hirsch conjecture
  polygraph certify cyclic_12_6               prove, check and report
  polygraph vertices model.ine > model.ext    what lrs does, certified
  polygraph facets points.csv --rows points   the convex hull of a table of points`,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, c.CommandPath())
	})
	return root
}

// exclude makes a command refuse two flags together, in plainer words than cobra has for it.
func exclude(c *cobra.Command, one, other string) {
	vet := c.Args
	c.Args = func(c *cobra.Command, args []string) error {
		if c.Flags().Changed(one) && c.Flags().Changed(other) {
			return fmt.Errorf("--%s and --%s do not go together", one, other)
		}
		return vet(c, args)
	}
}

// version returns the module's version, as the Go tool recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return fmt.Sprintf("%s, built with %s", info.Main.Version, info.GoVersion)
	}
	return "(unknown)"
}

// flags holds the values of the flags that commands share.
type flags struct {
	readingFlags
	workFlags
	method, checker, diameter, maxMemory, output string
	symmetry                                     string
	threads                                      int
	json, dual                                   bool
	receipt                                      *receipt
	tolerance                                    tolerance
	vertices                                     bool // of an operation
}

// A choice is the value of a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c choice) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("it must be %s", strings.Join(c.allowed, " or "))
	}
	*c.value = word
	return nil
}

func (c choice) words() []string { return c.allowed }

// choose adds a flag that takes one of the allowed words.
func choose(c *cobra.Command, value *string, name, preset, usage string, allowed ...string) {
	*value = preset
	c.Flags().Var(choice{value, allowed}, name, usage)
}

// completeChoices has a shell complete the words of each choice. Cobra keeps those for ever, so batch does without.
func completeChoices(c *cobra.Command) {
	c.Flags().VisitAll(func(flag *pflag.Flag) {
		if value, isChoice := flag.Value.(interface{ words() []string }); isChoice {
			if err := c.RegisterFlagCompletionFunc(flag.Name,
				cobra.FixedCompletions(value.words(), cobra.ShellCompDirectiveNoFileComp)); err != nil {
				panic(err) // The command was completed twice.
			}
		}
	})
}

func (f *flags) addChecking(c *cobra.Command) {
	choose(c, &f.checker, "checker", "low", "who judges: the fast checker, the specification, or the two", "low", "high",
		"both")
	choose(c, &f.diameter, "diameter", "auto", "auto is exact within a budget of work, and else gives bounds", "auto",
		"exact", "none")
	f.addLimits(c)
}

func (f *flags) addLimits(c *cobra.Command) {
	c.Flags().IntVar(&f.threads, "threads", 0, "the number of threads (default every core)")
	c.Flags().StringVar(&f.maxMemory, "max-memory", "",
		"stop at this `SIZE`, such as 300MiB (default most of what the machine or container has)")
}

func (f *flags) addMethod(c *cobra.Command, preset certify.Method) {
	methods := []string{"auto", "cover", "cuts", "polar", "orbits", "sieve", "lex"}
	if c.Name() == "project" {
		methods = append(methods, string(certify.Eliminate))
	}
	choose(c, &f.method, "method", string(preset),
		"the kind of certificate: lex is the paper's, and serves only polytopes", methods...)
}

func (f *flags) addJSON(c *cobra.Command) {
	c.Flags().BoolVar(&f.json, "json", false, "print the report as one JSON object")
}

func (f *flags) addOutput(c *cobra.Command) {
	c.Flags().StringVarP(&f.output, "output", "o", "", "store the certificate in the file `CERT`")
}

func (f *flags) addDual(c *cobra.Command) {
	c.Flags().BoolVar(&f.dual, "dual", false, "take the graph of a polytope's facets and ridges")
}

// addQuestion adds the flags of a command that answers one question, and has no use for the diameter.
func (f *flags) addQuestion(c *cobra.Command) {
	f.addMethod(c, certify.Best)
	f.addChecking(c)
	f.addReading(c)
	f.addJSON(c)
	c.Flags().Lookup("diameter").Hidden = true
}

// options turns the flags into options, and holds the runtime to them.
func (f *flags) options(c *cobra.Command) (certify.Options, error) {
	o := certify.Options{
		Method: certify.Method(f.method), Checker: certify.Checker(f.checker), Diameter: certify.Effort(f.diameter),
		Dual: f.dual, Threads: f.threads, MaxMemory: machine.DefaultLimit(),
	}
	if f.vertices {
		o.Only = certify.Vertices
	}
	if f.threads < 0 {
		return o, fmt.Errorf("--threads %d: the number of threads cannot be negative", f.threads)
	}
	if c.Flags().Changed("max-memory") {
		size, err := humanize.ParseBytes(f.maxMemory)
		if err != nil || size == 0 || size > math.MaxInt64 {
			return o, fmt.Errorf("--max-memory %q: give a positive size, such as 300MiB or 4GB", f.maxMemory)
		}
		o.MaxMemory = int64(size)
	}
	if o.MaxMemory != 0 { // The collector works harder near the limit, so that garbage does not count.
		debug.SetMemoryLimit(min(o.MaxMemory/10*9, debug.SetMemoryLimit(-1))) // GOMEMLIMIT may ask for less.
	}
	if f.threads != 0 && f.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(f.threads)
	}
	return o, nil
}

// arguments demands exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) != len(names) {
			return fmt.Errorf("%s takes %s, but got %d arguments (see %s --help)", c.Name(), strings.Join(names, " and "),
				len(args), c.CommandPath())
		}
		return nil
	}
}

// completeInput offers the catalogue's names, and files where none fits.
func completeInput(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, entry := range catalog.List() {
		name := entry.Name
		if parameters := strings.IndexFunc(name, unicode.IsUpper); parameters != -1 {
			name = name[:parameters]
		}
		if len(args) == 0 && typed != "" && strings.HasPrefix(name, typed) {
			names = append(names, cobra.CompletionWithDesc(name, entry.About))
		}
	}
	if len(names) == 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return names, cobra.ShellCompDirectiveNoSpace
}
