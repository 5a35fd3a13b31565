# Checks Statement.v, and prints its theorem and what that assumes.
# It takes Coq 8.16 with MathComp and Bignums: on Debian 12, coq, libcoq-mathcomp-algebra and libcoq-bignums.
LIBRARY := library
COQC := coqc -q -noglob -w -notation-overridden,-ambiguous-paths -Q $(LIBRARY) Polygraph
DATA := $(patsubst %.v,%.vo,$(wildcard Data*.v))
MAKEFLAGS += --no-print-directory

# Coq recurses on long numerals and lists, so it gets all the stack that it may have.
STACK := ulimit -s $$(ulimit -H -s)

.PHONY: theorem clean
.DELETE_ON_ERROR:

# Statement.out has each assumption with its type. Here come only their names.
theorem: Statement.out
	@sed '/^Axioms:/q' $<
	@sed '1,/^Axioms:/d; /^ /d; s/ .*//' $< | LC_ALL=C sort | fmt -w 120

Statement.out: Statement.v $(DATA) $(LIBRARY)/checked
	$(STACK); $(COQC) $< > $@

$(DATA): %.vo: %.v $(LIBRARY)/checked
	$(STACK); $(COQC) $<

$(LIBRARY)/checked: $(wildcard $(LIBRARY)/*.v)
	$(MAKE) -C $(LIBRARY)

clean:
	$(MAKE) -C $(LIBRARY) clean
	rm -f Statement.out *.vo *.vok *.vos .*.aux
