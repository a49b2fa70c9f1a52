package roster

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// brightspacePattern is USER-FOLDER - NAME - DATE TIME, which " - " and a file follow unless it
// names a folder. The time has no colon, as in "Mar 9, 2026 915 AM".
var brightspacePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d+)-\d+ - (.+?) ?- ((?:[^-]|\S-\S)*\d{4}(?:[^-]|\S-\S)*?) (\d{1,2})[:_.]?(\d\d)[\s\p{Zs}]?([AaPp]\.?[Mm]\.?)?(?: - (.+))?$`)
})

func brightspaceName(top string) (owner, bool) {
	if top == "" || !isNumber(top[:1]) {
		return owner{}, false
	}
	match := brightspacePattern().FindStringSubmatch(top)
	if match == nil {
		return owner{}, false
	}
	o := owner{site: Brightspace, id: match[1], name: match[2], file: match[7]}
	day, known := brightspaceDay(match[3])
	if !known {
		return o, true
	}
	hour, _ := strconv.Atoi(match[4]) // the pattern has made both digits
	minute, _ := strconv.Atoi(match[5])
	if half := match[6]; half != "" {
		hour %= 12
		if strings.EqualFold(half[:1], "p") {
			hour += 12
		}
	}
	o.upload = day.Add(time.Duration(60*hour+minute) * time.Minute).Unix()
	return o, true
}

// brightspaceDay reads a date in which the month is sure: it is in English, or after the year.
func brightspaceDay(date string) (time.Time, bool) {
	date = strings.NewReplacer(",", "", ".", "", "Sept ", "Sep ").Replace(date)
	for _, layout := range []string{"Jan 2 2006", "January 2 2006", "2 Jan 2006", "2 January 2006", "2006-01-02"} {
		if day, err := time.Parse(layout, date); err == nil {
			return day, true
		}
	}
	return time.Time{}, false
}
