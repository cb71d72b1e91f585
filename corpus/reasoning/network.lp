% Five cables join four sites, and each works nine times in ten. Can the lab reach the archive?
%
%         north
%        /  |  \
%     lab   |   archive
%        \  |  /
%         south
cable(lab,north). cable(lab,south). cable(north,south).
cable(north,archive). cable(south,archive).

0.9::works(A,B) :- cable(A,B).

% A cable carries both ways. The rules are circular, but north and south cannot reach each other
% into being reached: only a path from the lab counts.
reached(lab).
reached(B) :- reached(A), works(A,B).
reached(A) :- reached(B), works(A,B).

query(reached(archive)).
#show broken(A,B) : cable(A,B), not works(A,B).
#show.

% $ ./aspcount corpus/reasoning/network.lp
% Answer sets: 32
% Total weight: 1/1
% Plausibility of reached(archive): 12231/12500 (97.8%)
