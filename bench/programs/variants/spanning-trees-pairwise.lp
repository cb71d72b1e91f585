% Spanning trees of the n x n grid: parent pointers by even loops, at most one by pairs.
node((1..n,1..n)). root((1,1)).
near((X,Y),(U,V)) :- node((X,Y)), node((U,V)), |X-U| + |Y-V| = 1.
parent(V,U) :- near(V,U), not root(V), not unused(V,U).
unused(V,U) :- near(V,U), not parent(V,U).
:- parent(V,U), parent(V,W), U < W.
rooted(V) :- root(V).
rooted(V) :- parent(V,U), rooted(U).
stray :- node(V), not rooted(V).
:- stray.
