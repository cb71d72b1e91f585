% One choice beside a graph that is given as facts. All the work is loading them.
{ chosen(V) } :- first(V).
#show chosen/1.
