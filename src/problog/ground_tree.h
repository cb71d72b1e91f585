/* From proofs to a ground syntax tree, with just the answers that some roots rest on. */
#ifndef PROBLOG_GROUND_TREE_H
#define PROBLOG_GROUND_TREE_H

#include "problog/tabling.h"

typedef struct {
    uint32_t answer; /* a ground one */
    Term atom;       /* which is to hold when it does, and is printed as ProbLog would */
    Location location;
} ProofRoot;

typedef VECTOR(ProofRoot) ProofRoots;

/* Adds to the tree, with memory from the arena. */
void ground_tree_of_proofs(Arena *arena, Prolog *prolog, const Database *database,
                           const Proofs *proofs, const ProofRoots *roots, SyntaxTree *tree);

/* Adds the constraint that forbids the literal. */
void ground_tree_forbid(Arena *arena, const TermTable *terms, GroundLiteral literal,
                        SyntaxTree *tree);

#endif
