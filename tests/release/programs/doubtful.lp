a :- typo.
b(1/0).
