include "cyclic-include.opt";
