"""The just-in-time problems of Pathumnakul's thesis, for the suite of that name."""
