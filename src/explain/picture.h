/* The dependency graph as Graphviz DOT.
 *
 * An arrow leads from each atom of a body to each atom of the head, and is dashed if it passes
 * through `not`. A constraint is a node of its own, and each positive loop is in a box. A program
 * with many atoms is drawn with one node for each predicate. */
#ifndef EXPLAIN_PICTURE_H
#define EXPLAIN_PICTURE_H

#include "base/text/sink.h"
#include "explain/source_view.h"

/* Returns whether the sink took it all. */
bool picture_write(const SourceView *view, Sink sink);

#endif
