#include "ground/schema.h"

void nest_goals(Arena *arena, const Nest *nest, Goals *goals)
{
    VECTOR_EACH (const Branch, branch, &nest->branches) {
        vector_append(arena, goals, branch->condition.goals.items, branch->condition.goals.count);
        VECTOR_EACH (const Conjunction, alternative, &branch->alternatives)
            vector_append(arena, goals, alternative->goals.items, alternative->goals.count);
    }
}

void schema_nests(Arena *arena, const Schema *schema, Nests *nests)
{
    nests->count = 0;
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals)
        if ((*goal)->nest)
            vector_push(arena, nests, (*goal)->nest);
    if (schema->disjuncts)
        vector_push(arena, nests, schema->disjuncts);
}

Relation relation_converse(Relation relation)
{
    static const Relation converses[] = {
        [RELATION_LESS] = RELATION_GREATER, [RELATION_LESS_EQUAL] = RELATION_GREATER_EQUAL,
        [RELATION_GREATER] = RELATION_LESS, [RELATION_GREATER_EQUAL] = RELATION_LESS_EQUAL,
        [RELATION_EQUAL] = RELATION_EQUAL,  [RELATION_NOT_EQUAL] = RELATION_NOT_EQUAL,
    };
    return converses[relation];
}

Relation relation_negation(Relation relation)
{
    static const Relation negations[] = {
        [RELATION_LESS] = RELATION_GREATER_EQUAL, [RELATION_LESS_EQUAL] = RELATION_GREATER,
        [RELATION_GREATER] = RELATION_LESS_EQUAL, [RELATION_GREATER_EQUAL] = RELATION_LESS,
        [RELATION_EQUAL] = RELATION_NOT_EQUAL,    [RELATION_NOT_EQUAL] = RELATION_EQUAL,
    };
    return negations[relation];
}
