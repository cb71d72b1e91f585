/* The #edge directive as ordinary rules. */
#ifndef PROGRAM_ACYCLIC_H
#define PROGRAM_ACYCLIC_H

#include "program/program.h"

typedef struct {
    uint32_t from, to; /* any numbers */
    Atom present;
    uint32_t origin;
} ConditionalEdge;

typedef VECTOR(ConditionalEdge) ConditionalEdges;

/* Keeps only the answer sets in which the edges that are present form no cycle. It adds rules and
 * auxiliary atoms in proportion to the number of edges. */
void acyclic_require(Program *program, const ConditionalEdges *edges);

#endif
