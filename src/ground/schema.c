#include "ground/schema.h"

static void add_set_goals(Arena *arena, const SymbolicSet *set, Goals *goals)
{
    VECTOR_EACH (const SymbolicElement, element, &set->elements) {
        vector_append(arena, goals, element->condition.goals.items, element->condition.goals.count);
        VECTOR_EACH (const Conjunction, alternative, &element->alternatives)
            vector_append(arena, goals, alternative->goals.items, alternative->goals.count);
    }
}

void schema_goals(Arena *arena, const Schema *schema, Goals *goals)
{
    vector_append(arena, goals, schema->body.goals.items, schema->body.goals.count);
    VECTOR_EACH (const SymbolicSetPointer, set, &schema->sets)
        add_set_goals(arena, *set, goals);
}

static void classify(Arena *arena, const Schema *schema, SymbolicSet *set)
{
    Goals goals = {0};
    add_set_goals(arena, set, &goals);
    set->is_settled = set->is_certain = true;
    VECTOR_EACH (const GoalPointer, goal, &goals) {
        set->is_recursive |= goal_is_growing(*goal);
        set->is_settled &= !(*goal)->predicate || (*goal)->predicate->stage == STAGE_SETTLED;
        set->is_certain &=
            set->is_settled && !((*goal)->predicate && (*goal)->predicate->open_count);
    }
    VECTOR_EACH (const SymbolicElement, element, &set->elements)
        VECTOR_EACH (const GoalPointer, goal, &element->condition.goals)
            set->has_recursive_condition |= goal_is_growing(*goal);
    set->is_reused =
        !set->globals.count || set->globals.count < schema->body.end_variable - set->is_assignment;
    vector_release(arena, &goals);
}

void schema_classify_sets(Arena *arena, Schema *schema)
{
    VECTOR_EACH (const SymbolicSetPointer, set, &schema->sets)
        classify(arena, schema, *set);
}

void symbolic_set_forget(SymbolicSet *set)
{
    if (set->memo && symbolic_set_is_short_lived(set))
        arena_free(set->memo->arena);
    set->memo = NULL;
}

void schema_forget(Schema *schema)
{
    schema->body.plan = NULL;
    VECTOR_EACH (const SymbolicSetPointer, set, &schema->sets) {
        symbolic_set_forget(*set);
        VECTOR_EACH (SymbolicElement, element, &(*set)->elements) {
            element->condition.plan = NULL;
            VECTOR_EACH (Conjunction, alternative, &element->alternatives)
                alternative->plan = NULL;
        }
    }
}
