"""The name and the tip of each command that is also a button in the sizing panel."""

from indexdrive.surface.messages import Text

CHOOSE_AGAIN = (
    Text("Choose again"),
    Text("See the drive that would be chosen now. Nothing changes until you confirm it."),
)
ENQUIRY = (
    Text("Write the enquiry…"),
    Text("Write the open questions to an Excel form that you can mail to the makers."),
)
REPLY = (
    Text("Read the reply…"),
    Text("Read the form that the makers have filled in, and check the drive with its answers."),
)
