package document

// A Policy scores each match. It is a preset or a list of criteria.
type Policy struct {
	// Preset is "thesis" or "2012". Their criteria are named "travel", "income",
	// "age or household", "services" and "item age".
	Preset   string      `json:"preset"`
	Name     string      `json:"name"`
	Criteria []Criterion `json:"criteria"`
	// Weights replace those of the criteria that they name.
	Weights map[string]Number `json:"weights"`
	// Judgements set every weight instead. Row i, column j says how many times
	// criterion i matters more than criterion j. One of each pair may be left out.
	Judgements Matrix `json:"judgements"`
}

// A Criterion is one consideration of a policy.
type Criterion struct {
	Name   string         `json:"name"`
	Weight Number         `json:"weight"`
	Scales Several[Scale] `json:"scales"`
}

// A Scale scores one fact: "travel", "need.income", "item.age" and the like.
type Scale struct {
	Fact      string     `json:"fact"`
	When      *Condition `json:"when"`
	Bands     []Band     `json:"bands"`
	Otherwise Number     `json:"otherwise"`
}

// A Condition holds when a fact is at most UpTo.
type Condition struct {
	Fact string `json:"fact"`
	UpTo Number `json:"up_to"`
}

// A Band has one of Under and UpTo. The bands of a scale are in rising order.
type Band struct {
	Under Number `json:"under"`
	UpTo  Number `json:"up_to"`
	Score Number `json:"score"`
}
