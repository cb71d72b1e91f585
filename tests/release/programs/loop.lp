{ seed }.
p :- q.
q :- p.
p :- seed.
r :- not p.
