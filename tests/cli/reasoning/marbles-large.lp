% A posterior over 31 bags from one search.
#include "../../../bench/programs/counting/marbles.lp".
#show blues/1.
% run: -c n=30 --marginals => {"count": "6631698554949521267253391318083282575", "marginals": {"blues(1)": {"count": "420707233300201"}, "blues(15)": {"count": "191751059232884086668491363525390625"}, "blues(20)": {"count": "1048576000000000000000000000000000000"}, "blues(29)": {"count": "176994576151109753197786640401"}}}
