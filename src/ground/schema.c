#include "ground/schema.h"

void symbolic_set_goals(Arena *arena, const SymbolicSet *set, Goals *goals)
{
    VECTOR_EACH (const SymbolicElement, element, &set->elements) {
        vector_append(arena, goals, element->condition.goals.items, element->condition.goals.count);
        VECTOR_EACH (const Conjunction, alternative, &element->alternatives)
            vector_append(arena, goals, alternative->goals.items, alternative->goals.count);
    }
}

void schema_sets(Arena *arena, const Schema *schema, SymbolicSets *sets)
{
    sets->count = 0;
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals)
        if ((*goal)->set)
            vector_push(arena, sets, (*goal)->set);
    if (schema->disjuncts)
        vector_push(arena, sets, schema->disjuncts);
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
