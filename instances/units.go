package instances

// Time is a moment or a length of time, in ticks. See [Units].
type Time int64

// Distance is a length of road, in steps. See [Units].
type Distance int64

// Load is an amount of one dimension of load, in steps. See [Units].
type Load int64

// Cost is an amount of cost or utility, in steps. See [Units].
type Cost int64

// Never is the close of a window or a shift that does not close.
const Never Time = 1 << 60

// Units relate a day's whole numbers to the figures that people read. A reader
// picks steps small enough that the file's own figures are exact.
type Units struct {
	// Ticks, Distance, Load and Cost count the steps in one of the day's own
	// units of each. Cost is a multiple of Ticks.
	Ticks, Distance, Load, Cost int64
	// Seconds is the length of the day's unit of time: 60 for minutes, 1 for
	// seconds, and 0 where times are bare numbers.
	Seconds int64
	// ClockAtZero is the time of day at time 0, in seconds after midnight.
	ClockAtZero int64
	// DistanceName is the day's unit of distance, such as "km", or empty.
	DistanceName string
}
