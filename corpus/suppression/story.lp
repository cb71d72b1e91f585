% What all twelve cases of Byrne's suppression task share. The conclusion is that she will study
% late in the library.
#include "principles.lp".

sufficient(e).  % she has an essay to finish
sufficient(t).  % she has a textbook to read
necessary(o).   % the library is open
