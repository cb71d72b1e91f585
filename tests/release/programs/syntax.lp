a :- b
c.
