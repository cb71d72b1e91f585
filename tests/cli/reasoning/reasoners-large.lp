% Plausibility far beyond enumeration.
#include "../../../bench/programs/counting/reasoners.lp".
% run: -c n=40 => {"count": "29395283550552314665731795017090645870652351", "questions": [{"literals": ["concl"], "count": "14697567870861450159904239466940219743677375", "ratio": "1208913661949170117777375/2417839481563799292483551"}]}
