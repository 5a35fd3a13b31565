# Checks the library. It takes Coq 8.16 with MathComp and Bignums.
COQFLAGS := -q -w -notation-overridden,-ambiguous-paths -Q . Polygraph
SOURCES := $(wildcard *.v)

.PHONY: coqchk clean
.DELETE_ON_ERROR:

checked: $(SOURCES:.v=.vo)
	@touch $@

%.vo: %.v
	coqc $(COQFLAGS) -noglob $<

# The compiled library again, by Coq's independent checker. That takes MathComp and Bignums as they are installed.
coqchk: checked
	coqchk -silent -Q . Polygraph $(SOURCES:%.v=-norec Polygraph.%)

clean:
	rm -f checked .depend *.vo *.vok *.vos .*.aux .lia.cache

.depend: $(SOURCES)
	coqdep -Q . Polygraph $(SOURCES) > $@

include .depend
