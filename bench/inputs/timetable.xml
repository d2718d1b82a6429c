<?xml version="1.0" encoding="UTF-8"?>
<timetable>
  <train line="coast" minutes="95"><stop>Harbour</stop><stop>Dunes</stop></train>
  <train line="hills" minutes="40"><stop>Quarry</stop></train>
  <train line="coast" minutes="70"><stop>Harbour</stop><stop>Pier</stop></train>
</timetable>
