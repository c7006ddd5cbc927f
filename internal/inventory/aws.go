package inventory

import (
	"cmp"
	"encoding/json"
	"errors"
	"regexp"
)

// awsInstance is the part of an EC2 instance that matters here.
type awsInstance struct {
	InstanceID        string
	State             struct{ Name string }
	Placement         struct{ AvailabilityZone string }
	VpcID             string
	PublicIPAddress   string
	PrivateIPAddress  string
	PublicDNSName     string
	IPv6Address       string
	Tags              []struct{ Key, Value string }
	NetworkInterfaces []struct {
		PrivateIPAddress string
		Association      struct{ PublicIP string }
		IPv6Addresses    []struct{ IPv6Address string }
	}
}

// awsRegion finds the region at the start of a zone's name: us-east-1a, us-gov-west-1b, or a local
// zone such as us-west-2-lax-1a.
var awsRegion = regexp.MustCompile(`^[a-z]+(-[a-z]+)+-\d+`)

// parseAWS reads the answer of describe-instances, or any level of it that --query picked out: the
// reservations, the instances, or lists of either.
func parseAWS(data json.RawMessage) ([]machine, error) {
	var list []json.RawMessage
	if json.Unmarshal(data, &list) == nil {
		var machines []machine
		for _, item := range list {
			found, err := parseAWS(item)
			if err != nil {
				return nil, err
			}
			machines = append(machines, found...)
		}
		return machines, nil
	}
	var level struct {
		Reservations, Instances json.RawMessage
		NextToken               string
		awsInstance
	}
	switch err := json.Unmarshal(data, &level); {
	case err != nil || level.Reservations == nil && level.Instances == nil && level.InstanceID == "":
		return nil, errors.New("the JSON does not hold whole EC2 instances; run aws ec2 describe-instances without --query")
	case level.NextToken != "":
		return nil, errors.New("this is only one page of the instances; run aws without --max-items and --no-paginate")
	case level.Reservations != nil:
		return parseAWS(level.Reservations)
	case level.Instances != nil:
		return parseAWS(level.Instances)
	}
	return []machine{level.machine()}, nil
}

func (i awsInstance) machine() machine {
	m := machine{id: i.InstanceID, stopped: i.State.Name != "running", tags: map[string]string{}}
	if i.State.Name == "" {
		m.stopped, m.problem = false, errors.New("it has no State; run aws ec2 describe-instances without --query")
	}
	for _, tag := range i.Tags {
		m.tags[tag.Key] = tag.Value
	}
	public, private, v6 := i.PublicIPAddress, i.PrivateIPAddress, i.IPv6Address
	for _, card := range i.NetworkInterfaces {
		public, private = cmp.Or(public, card.Association.PublicIP), cmp.Or(private, card.PrivateIPAddress)
		for _, address := range card.IPv6Addresses {
			v6 = cmp.Or(v6, address.IPv6Address)
		}
	}
	m.Name = cmp.Or(m.tags["Name"], i.InstanceID)
	m.PublicAddress, m.PrivateAddress = cmp.Or(public, i.PublicDNSName), private
	if m.PublicAddress == "" && private == "" {
		m.PublicAddress = v6
	}
	m.Region = awsRegion.FindString(i.Placement.AvailabilityZone)
	m.Network = m.Region
	if i.VpcID != "" { // EC2-Classic had none
		m.Network += "/" + i.VpcID
	}
	return m
}
